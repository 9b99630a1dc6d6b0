"""Serves the dashboard's static files. The dashboard gets all its data from `/graphql`."""

import mimetypes
import re
from contextlib import suppress
from importlib.resources import files

from starlette.requests import Request
from starlette.responses import HTMLResponse, Response
from starlette.routing import BaseRoute, Mount, Route
from starlette.staticfiles import StaticFiles
from starlette.types import Scope

from api.review_page import review_markup
from core.errors import Refusal

# web/static/main.js has a view for each of these paths, and for /articles/{id}.
_VIEWS = (
    "/",
    "/feed",
    "/sources",
    "/sources/{domain}",
    "/account",
    "/review",
    "/claims",
    "/claims/{id}",
    "/admin",
)
_POLICY = (
    "default-src 'none'",
    "script-src 'self'",
    "style-src 'self'",
    "img-src 'self'",
    "connect-src 'self'",
    "base-uri 'none'",
    "form-action 'none'",
    "frame-ancestors 'none'",
    "require-trusted-types-for 'script'",
)
_HEADERS = {
    "content-security-policy": "; ".join(_POLICY),
    "x-content-type-options": "nosniff",
    # A site that is linked to should not learn which check sent its visitor.
    "referrer-policy": "same-origin",
    # File names carry no version, so after an upgrade old and new modules must not mix.
    "cache-control": "no-cache",
}


class _Assets(StaticFiles):
    async def get_response(self, path: str, scope: Scope) -> Response:
        response = await super().get_response(path, scope)
        response.headers.update(_HEADERS)
        return response


def dashboard_routes() -> list[BaseRoute]:
    # Some systems call .js plain text, which browsers refuse to run as a module.
    mimetypes.add_type("text/javascript", ".js")
    shell = files("web").joinpath("index.html").read_text("utf-8")
    top, middle, end = re.split("<title>.*</title>|<noscript>.*</noscript>", shell)

    async def page(_: Request) -> Response:
        return HTMLResponse(shell, headers=_HEADERS)

    async def article(request: Request) -> Response:
        settings, loaders = request.state.services.settings, request.state.loaders
        with suppress(Refusal):
            if found := await review_markup(settings, loaders, request.path_params["id"]):
                return HTMLResponse(top + found[0] + middle + found[1] + end, headers=_HEADERS)
        return await page(request)

    assets = Mount("/static", _Assets(packages=[("web", "static")]))
    return [*(Route(path, page) for path in _VIEWS), Route("/articles/{id}", article), assets]
