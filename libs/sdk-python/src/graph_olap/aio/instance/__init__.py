"""Working with one running instance."""
