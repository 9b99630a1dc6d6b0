"""The Starlette application."""

import asyncio
from collections.abc import AsyncIterator
from contextlib import asynccontextmanager, suppress

from starlette.applications import Starlette
from starlette.middleware import Middleware
from starlette.middleware.cors import CORSMiddleware
from starlette.requests import Request
from starlette.responses import JSONResponse, RedirectResponse, Response
from starlette.routing import Route, WebSocketRoute

from api.endpoint import Endpoint
from api.resolvers.loaders import Loaders
from core.connection import Connection
from core.errors import Refusal
from core.settings import Settings
from graph import events
from workflows.models import Models
from workflows.services import open_services


def create_app(settings: Settings, connection: Connection, models: Models) -> Starlette:
    @asynccontextmanager
    async def lifespan(_: Starlette) -> AsyncIterator[dict[str, object]]:
        async with open_services(settings, connection, models) as services:
            following = asyncio.create_task(services.feed.run())
            try:
                yield {"services": services, "loaders": Loaders(services.store)}
            finally:
                following.cancel()
                with suppress(asyncio.CancelledError):
                    await following

    endpoint = Endpoint(settings.cors_origins)
    cors = Middleware(
        CORSMiddleware,
        allow_origins=settings.cors_origins,
        allow_methods=("GET", "POST"),
        allow_headers=("authorization", "content-type"),
        expose_headers=("retry-after", "x-request-id"),
    )
    return Starlette(
        routes=[
            Route("/graphql", endpoint),
            WebSocketRoute("/graphql", endpoint),
            Route("/healthz", _healthz),
            Route("/readyz", _readyz),
            Route("/", RedirectResponse("/graphql")),
        ],
        middleware=[cors] if settings.cors_origins else [],
        lifespan=lifespan,
    )


async def _healthz(request: Request) -> Response:
    return JSONResponse({"status": "ok"})


async def _readyz(request: Request) -> Response:
    try:
        await events.head(request.state.services.store)
    except Refusal as refusal:
        return JSONResponse({"status": "unavailable", "message": refusal.message}, 503)
    return JSONResponse({"status": "ok"})
