# Generated from aio/instance/__init__.py by tools/blocking_client.py.
"""Working with one running instance."""
