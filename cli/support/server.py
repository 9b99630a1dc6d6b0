"""Running the API under uvicorn, in one process or several."""

import asyncio
import gc
import os
import shlex
import socket
import sys
import threading
import time
from contextlib import ExitStack, closing, suppress
from http.client import HTTPConnection, HTTPException
from pathlib import Path
from urllib.parse import urlencode

import uvicorn
from starlette.applications import Starlette
from uvicorn.supervisors import Multiprocess

from api import graphiql
from api.app import create_app
from api.endpoint import MAX_BODY
from cli.support.console import progress_bars, say
from cli.support.logs import start_logging
from core.connection import Connection
from core.errors import invalid
from core.progress import Progress
from core.settings import Settings, load_settings
from graph.evidence import fact_check_search
from graph.local.server import LocalServer, connected
from workflows.operations.demo.fill import ADMIN, fill
from workflows.operations.warm_up import warm_up
from workflows.runtime.models import Models, load_models
from workflows.runtime.services import open_services


def run_server(host: str, port: int, workers: int, demo: bool) -> None:
    settings = load_settings().for_demo() if demo else load_settings()
    start_logging(settings.log_level)
    with ExitStack() as stack:
        # First, so that a taken port is reported before the wait for Neo4j.
        listener = stack.enter_context(_listening(host, port))
        threading.Thread(target=graphiql.download, args=[settings.cache], daemon=True).start()
        with progress_bars() as progress:
            connection = stack.enter_context(connected(settings, progress))
            models = load_models(settings, progress)
            has_evidence = asyncio.run(_open_once(settings, connection, models, demo, progress))
        if connection.browser_url and not settings.neo4j_browser_url:
            url = f"{connection.browser_url}?{urlencode({'dbms': connection.uri})}"
            settings = settings.model_copy(update={"neo4j_browser_url": url})
        announce = (listener.getsockname()[:2], settings, connection, has_evidence)
        threading.Thread(target=_announce_when_ready, args=announce, daemon=True).start()
        if workers == 1:
            uvicorn.Server(_config(_app(settings, connection, models))).run([listener])
        else:
            del models
            _run_workers(listener, settings, connection, workers)


def worker_app() -> Starlette:
    """The application of one worker among several, which finds Neo4j through its environment."""
    settings = load_settings()
    start_logging(settings.log_level)
    with connected(settings) as connection:
        return _app(settings, connection, load_models(settings))


def _app(settings: Settings, connection: Connection, models: Models) -> Starlette:
    app = create_app(settings, connection, models)
    # Otherwise each garbage collection would scan the models' vocabularies while callers wait.
    gc.freeze()
    gc.set_threshold(10_000)
    # The event loop waits this long for an analysis thread each time that it wakes.
    sys.setswitchinterval(0.001)
    return app


def _run_workers(
    listener: socket.socket, settings: Settings, connection: Connection, workers: int
) -> None:
    os.environ.update(
        NEWSWEAVE_HOME=str(settings.home),
        NEWSWEAVE_DEMO=str(settings.demo),
        NEWSWEAVE_NEO4J_BROWSER_URL=settings.neo4j_browser_url or "",
        NEWSWEAVE_NEO4J_URI=connection.uri,
        NEWSWEAVE_NEO4J_USER=connection.user,
        NEWSWEAVE_NEO4J_PASSWORD=connection.password,
        NEWSWEAVE_NEO4J_DATABASE=connection.database,
    )
    Multiprocess(_config(f"{__name__}:worker_app", workers), sockets=[listener]).run()


def _config(app: Starlette | str, workers: int = 1) -> uvicorn.Config:
    return uvicorn.Config(
        app,
        factory=isinstance(app, str),
        workers=workers,
        lifespan="on",
        log_config=None,
        access_log=False,
        proxy_headers=False,
        server_header=False,
        ws_max_size=MAX_BODY,
        # Compressing each event anew for each subscriber costs more than sending it.
        ws_per_message_deflate=False,
        timeout_graceful_shutdown=10,
        timeout_worker_healthcheck=30,
    )


def _listening(host: str, port: int) -> socket.socket:
    try:
        family = socket.AF_INET6 if ":" in host else socket.AF_INET
        listener = socket.create_server((host, port), family=family, backlog=2048)
    except OSError as error:
        reason = os.strerror(error.errno) if error.errno and error.errno > 0 else error.strerror
        raise invalid(
            f"Cannot listen on {host}:{port}: {reason}. Choose another --port or --host."
        ) from None
    listener.setsockopt(socket.IPPROTO_TCP, socket.TCP_NODELAY, 1)
    return listener


async def _open_once(
    settings: Settings, connection: Connection, models: Models, demo: bool, progress: Progress
) -> bool:
    """Migrate and check the store first, so that a refusal is a message, not a worker's crash.

    Returns whether it has any fact-check.
    """
    async with open_services(settings, connection, models, progress) as services:
        if demo:
            await fill(services, progress)
        progress("Warming up")
        await warm_up(services)
        return (await fact_check_search.holdings(services.store)).active_checks > 0


def _announce_when_ready(
    address: tuple[str, int], settings: Settings, connection: Connection, has_evidence: bool
) -> None:
    host = {"0.0.0.0": "127.0.0.1", "::": "::1"}.get(address[0], address[0])
    while not _is_ready(host, address[1]):
        time.sleep(0.2)
    url = f"http://{f'[{host}]' if ':' in host else host}:{address[1]}/graphql"
    say("\nNewsweave is ready. Ctrl-C stops it.\n")
    say(f"  Dashboard      {url.removesuffix('graphql')}")
    if not has_evidence:
        say("                 It knows no fact-checks yet, so it can say little. To subscribe to")
        say("                 public ones, run `newsweave feeds starter`.")
    if settings.demo:
        say(f"                 Its data is invented. Sign in as {ADMIN}; the password is in")
        say(f"                 {settings.home / 'secrets' / 'demo-password'}")
    say(f"  API            {url}")
    say(f"  GraphiQL       {url} in a browser")
    say("                 Reading and submitting need no account. To vote, run the mutation")
    say('                 `register` and add the header {"Authorization": "Bearer <token>"}.')
    say(f"                 For a reviewer: {adding_a_reviewer(settings.demo)}")
    if connection.browser_url:
        say(f"  Neo4j Browser  {connection.browser_url}")
        say(f"                 Connect to {connection.uri} as {connection.user}.")
        say(f"                 The password is in {LocalServer(settings).password_file}")
    else:
        say(f"  Neo4j          {connection.uri}; use that server's own Neo4j Browser.")


def adding_a_reviewer(demo: bool) -> str:
    """A command that reaches this server's store from another terminal."""
    own = Path(sys.executable).with_name("newsweave")
    command = f"{shlex.quote(str(own)) if own.exists() else 'newsweave'} users add NAME"
    if os.environ.get("NEWSWEAVE_HOME"):
        command = f"NEWSWEAVE_HOME={shlex.quote(str(load_settings().home.resolve()))} {command}"
    return f"{command} --role reviewer{' --demo' if demo else ''}"


def _is_ready(host: str, port: int) -> bool:
    client = HTTPConnection(host, port, timeout=60)
    with suppress(OSError, HTTPException), closing(client):
        client.request("GET", "/readyz")
        return client.getresponse().status == 200
    return False
