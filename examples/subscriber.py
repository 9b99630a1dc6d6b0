"""Print each verdict event as a line of JSON, and resume after a break or a restart.

Usage: python subscriber.py ws://127.0.0.1:8000/graphql CURSOR_FILE
"""

import argparse
import asyncio
import json
import sys
from contextlib import suppress
from pathlib import Path

from gql import Client, GraphQLRequest
from gql.transport.exceptions import TransportError, TransportQueryError
from gql.transport.websockets import WebsocketsTransport

FOLLOW = """
subscription Follow($after: String) {
  verdictUpdated(after: $after) {
    cursor
    cause
    article { id title }
    previous { label }
    current { label score }
  }
}
"""


def saved_cursor(file: Path) -> str | None:
    return file.read_text().strip() if file.exists() else None


def save_cursor(file: Path, cursor: str) -> None:
    """By renaming, so that a crash cannot leave half a cursor."""
    draft = file.with_name(f"{file.name}.draft")
    draft.write_text(cursor)
    draft.replace(file)


async def follow(url: str, cursor_file: Path) -> None:
    async with Client(transport=WebsocketsTransport(url)) as session:
        if (cursor := saved_cursor(cursor_file)) is None:
            cursor = (await session.execute(GraphQLRequest("{ verdictCursor }")))["verdictCursor"]
            save_cursor(cursor_file, cursor)
        request = GraphQLRequest(FOLLOW, variable_values={"after": cursor})
        async for result in session.subscribe(request):
            event = result["verdictUpdated"]
            # Act first and save second: a crash between them repeats an event and loses none.
            print(json.dumps(event), flush=True)
            save_cursor(cursor_file, event["cursor"])


async def keep_following(url: str, cursor_file: Path) -> None:
    while True:
        try:
            await follow(url, cursor_file)
        except TransportQueryError as error:
            first = error.errors[0]
            if first.get("extensions", {}).get("code") == "INVALID":
                sys.exit(first["message"])
            print(f"Reconnecting: {first['message']}", file=sys.stderr)
        except (TransportError, ConnectionRefusedError) as error:
            print(f"Reconnecting: {error}", file=sys.stderr)
        except TimeoutError:
            print("Reconnecting: No answer. The server may still be starting.", file=sys.stderr)
        await asyncio.sleep(1)


if __name__ == "__main__":
    parser = argparse.ArgumentParser(description="Follow Newsweave's verdicts.")
    parser.add_argument("url")
    parser.add_argument("cursor_file", type=Path)
    arguments = parser.parse_args()
    with suppress(KeyboardInterrupt):
        asyncio.run(keep_following(arguments.url, arguments.cursor_file))
