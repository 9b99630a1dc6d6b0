"""The `newsweave` command. Each subcommand parses its arguments, calls a workflow and prints."""
