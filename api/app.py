"""The Starlette application."""

import asyncio
from collections.abc import AsyncIterator
from contextlib import asynccontextmanager

from starlette.applications import Starlette
from starlette.middleware import Middleware
from starlette.middleware.cors import CORSMiddleware
from starlette.requests import Request
from starlette.responses import JSONResponse, Response
from starlette.routing import Route, WebSocketRoute
from uvicorn.middleware.proxy_headers import ProxyHeadersMiddleware

from api import graphiql
from api.dashboard import dashboard_routes
from api.endpoint import Endpoint
from api.monitoring import metrics
from api.resolvers.evidence import load_claim_review
from api.resolvers.loaders import Loaders
from core.connection import Connection
from core.errors import Refusal
from core.settings import Settings
from graph.verdicts import events
from workflows.operations.worker import work
from workflows.runtime.models import Models
from workflows.runtime.services import open_services


def create_app(settings: Settings, connection: Connection, models: Models) -> Starlette:
    @asynccontextmanager
    async def lifespan(_: Starlette) -> AsyncIterator[dict[str, object]]:
        async with open_services(settings, connection, models) as services:
            background = [asyncio.create_task(log.run()) for log in services.logs]
            if settings.worker:
                background.append(asyncio.create_task(work(services)))
            try:
                yield {"services": services, "loaders": Loaders(services)}
            finally:
                for task in background:
                    task.cancel()
                await asyncio.wait(background)

    endpoint = Endpoint(settings.cors_origins)
    cors = Middleware(
        CORSMiddleware,
        allow_origins=settings.cors_origins,
        allow_methods=("GET", "POST"),
        allow_headers=("authorization", "content-type"),
        expose_headers=("retry-after", "x-request-id"),
    )
    proxies = Middleware(ProxyHeadersMiddleware, trusted_hosts=list(settings.trusted_proxies))
    return Starlette(
        routes=[
            Route("/graphql", endpoint),
            WebSocketRoute("/graphql", endpoint),
            Route("/claimreview/{id}", _claim_review),
            Route("/graphiql/{name}", graphiql.asset),
            Route("/metrics", metrics),
            Route("/healthz", _healthz),
            Route("/readyz", _readyz),
            *dashboard_routes(),
        ],
        middleware=[
            each
            for each, on in ((proxies, settings.trusted_proxies), (cors, settings.cors_origins))
            if on
        ],
        lifespan=lifespan,
    )


async def _claim_review(request: Request) -> Response:
    settings, loaders = request.state.services.settings, request.state.loaders
    try:
        article = await loaders.article.find(request.path_params["id"])
        found = article and await load_claim_review(settings, loaders, article)
    except Refusal as refusal:
        return JSONResponse({"message": refusal.message}, 503)
    if not found:
        return JSONResponse({"message": "No reviewed article has this id."}, 404)
    return JSONResponse(found, media_type="application/ld+json")


async def _healthz(request: Request) -> Response:
    return JSONResponse({"status": "ok"})


async def _readyz(request: Request) -> Response:
    try:
        await events.head(request.state.services.store)
    except Refusal as refusal:
        return JSONResponse({"status": "unavailable", "message": refusal.message}, 503)
    return JSONResponse({"status": "ok"})
