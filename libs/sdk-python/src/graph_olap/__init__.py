"""The Python client of Graph OLAP."""
