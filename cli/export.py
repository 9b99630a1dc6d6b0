"""`newsweave export`."""

from pathlib import Path
from typing import Annotated

import typer

from cli.console import say
from cli.files import replacing

app = typer.Typer(help="Write data to a file.", no_args_is_help=True)


@app.command()
def network(
    file: Annotated[Path, typer.Argument(help="Where to write it.")] = Path("network.graphml"),
) -> None:
    """Write the network of sources as GraphML, for Gephi."""
    from cli.running import with_store
    from workflows.network import export_network

    with replacing(file) as target:
        whole = with_store(lambda store, _: export_network(store, target))
    say(f"Wrote {len(whole.nodes):,} nodes and {len(whole.edges):,} edges to {file}.")
