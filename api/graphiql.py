"""The query editor GraphiQL, served from the cache so that a browser needs no other site."""

import logging
from importlib.resources import files
from pathlib import Path
from zipfile import ZipFile

from starlette.requests import Request
from starlette.responses import HTMLResponse, Response

from core.errors import Refusal
from core.progress import silent
from graph.local.jars import Jar, fetch, folder_of

_GROUP = "org.webjars.npm"
_EDITOR, _REACT, _REACT_DOM = _JARS = [
    Jar(
        "ac67a4428b8d3ac2a8110246387929179c54d7742de3306f9504db34c641c841",
        _GROUP,
        "graphiql",
        "2.4.7",
    ),
    Jar(
        "18590234b5081b389dfceee69ffaa364a796db8e05c371953445171113e1fbc2",
        _GROUP,
        "react",
        "18.3.1",
    ),
    Jar(
        "4fb1597d26fe78d91eac19e59b5b57d6b99c4dcd2463db336e0c4e060ec21f69",
        _GROUP,
        "react-dom",
        "18.3.1",
    ),
]
_FILES = {
    "editor.css": (_EDITOR, "graphiql.min.css"),
    "editor.js": (_EDITOR, "graphiql.min.js"),
    "react.js": (_REACT, "umd/react.production.min.js"),
    "react-dom.js": (_REACT_DOM, "umd/react-dom.production.min.js"),
}
_POLICY = "default-src 'self' data:; script-src 'self'; style-src 'self' 'unsafe-inline'"

log = logging.getLogger("newsweave")


def download(cache: Path) -> None:
    """Fetch it unless it is there. The API works without it."""
    try:
        fetch(_JARS, cache, silent, "GraphiQL")
    except (Refusal, OSError):
        log.warning("GraphiQL could not be downloaded. The next start tries again.")


def page() -> Response:
    html = files("web").joinpath("graphiql.html").read_bytes()
    return HTMLResponse(html, headers={"content-security-policy": _POLICY})


def asset(request: Request) -> Response:
    folder = folder_of(_JARS, request.state.services.settings.cache, "GraphiQL")
    jar, name = _FILES.get(request.path_params["name"], (None, ""))
    if jar is None or not (folder / jar.name).is_file():
        return Response(status_code=404)
    with ZipFile(folder / jar.name) as packed:
        content = packed.read(f"META-INF/resources/webjars/{jar.artifact}/{jar.version}/{name}")
    kind = "text/css" if name.endswith(".css") else "text/javascript"
    return Response(content, headers={"cache-control": "max-age=3600"}, media_type=kind)
