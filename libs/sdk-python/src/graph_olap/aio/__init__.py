"""The asyncio client. The blocking one, a folder up, is generated from these files."""
