"""Answering as `application/graphql-response+json`, by the GraphQL over HTTP specification."""

import json
from contextlib import suppress

from starlette.responses import Response

_GRAPHQL, _JSON = "application/graphql-response+json", "application/json"
_STATUSES = {"UNAVAILABLE": 503, "INTERNAL": 500, "RATE_LIMITED": 429}


def as_accepted(response: Response, accept: str) -> Response:
    """In that type, a request that could not be run has no `data`, and a status that says so."""
    if _GRAPHQL not in accept.lower() or response.media_type != _JSON or not _prefers(accept):
        return response
    status, body = response.status_code, bytes(response.body)
    if body.startswith(b'{"data":null'):
        errors = json.loads(body).get("errors", [])
        if errors and not any("path" in each for each in errors):
            status = _STATUSES.get(errors[0].get("extensions", {}).get("code"), 400)
            body = json.dumps({"errors": errors}).encode()
    headers = {k: v for k, v in response.headers.items() if not k.startswith("content-")}
    return Response(body, status, headers | {"vary": "accept"}, f"{_GRAPHQL}; charset=utf-8")


def _prefers(accept: str) -> bool:
    """Of two that weigh the same, the one that is named first."""
    weights: dict[str, float] = {}
    for kind, *parameters in (
        each.replace(" ", "").split(";") for each in accept.lower().split(",")
    ):
        with suppress(ValueError):
            weight = next((float(each[2:]) for each in parameters if each.startswith("q=")), 1)
            if kind in (_GRAPHQL, _JSON) and weight > 0:
                weights[kind] = weight
    return max(weights, key=weights.__getitem__, default=_JSON) == _GRAPHQL
