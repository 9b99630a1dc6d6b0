"""`newsweave serve`: run the API and the dashboard."""

from typing import Annotated

import typer


def serve(
    host: Annotated[str, typer.Option(help="The address to listen on.")] = "127.0.0.1",
    port: Annotated[
        int, typer.Option(min=0, max=65535, help="The port; 0 picks a free one.")
    ] = 8000,
    workers: Annotated[int, typer.Option(min=1, help="The number of API processes.")] = 1,
    demo: Annotated[
        bool, typer.Option("--demo", help="Serve invented news from a store of its own.")
    ] = False,
) -> None:
    """Start Neo4j if need be, migrate, and serve the API until Ctrl-C."""
    from cli.support.server import run_server

    run_server(host, port, workers, demo)
