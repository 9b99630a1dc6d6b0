"""The `newsweave` command: parse, call a workflow, print."""
