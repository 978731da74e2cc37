"""Executes a notebook and prints it with its outputs: `python run_notebook.py <file>`."""

import sys

import nbformat
from jupyter_client import AsyncKernelManager
from nbclient import NotebookClient

notebook = nbformat.read(sys.argv[1], as_version=4)
nbformat.validate(notebook)
# Sockets in the working folder, since TCP ports are chosen before they are bound.
kernel = AsyncKernelManager(transport="ipc", ip="kernel")
client = NotebookClient(notebook, km=kernel, startup_timeout=150, iopub_timeout=60)
client.execute(cleanup_kc=True)
nbformat.write(notebook, sys.stdout)
