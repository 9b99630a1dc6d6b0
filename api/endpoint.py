"""The `/graphql` endpoint, over HTTP and WebSocket."""

import json
import logging
from contextlib import suppress
from ipaddress import IPv6Address, IPv6Network
from random import getrandbits

from cross_web import AsyncHTTPRequestAdapter, HTTPException
from starlette.requests import ClientDisconnect, Request
from starlette.responses import JSONResponse, Response
from starlette.types import Message, Receive, Scope, Send
from starlette.websockets import WebSocket
from strawberry import UNSET
from strawberry.asgi import GraphQL
from strawberry.exceptions import ConnectionRejectionError
from strawberry.http import GraphQLHTTPResponse, GraphQLRequestData
from strawberry.http.base import BaseRequestProtocol
from strawberry.subscriptions import GRAPHQL_TRANSPORT_WS_PROTOCOL
from strawberry.types.unset import UnsetType

from api import graphiql
from api.context import Context
from api.direct import Direct
from api.executable_schema import extensions_of, schema
from api.media_type import as_accepted
from api.persisted_queries import NOT_FOUND, NotPersisted, PersistedQueries
from api.query_limits import too_large
from api.sockets import serve_socket
from core.errors import ErrorCode, Refusal, invalid
from core.users import Role

MAX_BODY = 2 * 1024 * 1024
MAX_BODY_WITH_PICTURES = 12 * 1024 * 1024
MAX_BODY_OF_ADMINS = 28 * 1024 * 1024
"""Room for the largest file of `importFile`, in Base64."""

log = logging.getLogger("newsweave")


class Endpoint(GraphQL[Context, None]):
    def __init__(self, origins: tuple[str, ...]) -> None:
        super().__init__(
            schema, subscription_protocols=[GRAPHQL_TRANSPORT_WS_PROTOCOL], allowed_origins=origins
        )
        self._persisted = PersistedQueries()

    async def __call__(self, scope: Scope, receive: Receive, send: Send) -> None:
        settings = scope["state"]["services"].settings
        if scope["type"] != "http":
            seconds = settings.slow_subscriber_seconds
            return await serve_socket(super().__call__, scope, receive, send, seconds)
        most = MAX_BODY_WITH_PICTURES if settings.images else MAX_BODY
        request = Request(scope, _limited(scope, receive, most))
        try:
            response = await self._directly(request) or await self.run(request)
        except NotPersisted:
            response = JSONResponse(NOT_FOUND, headers={"cache-control": "no-store"})
        except Refusal as refusal:
            response = _refused(refusal, 413 if refusal.code is ErrorCode.TOO_LARGE else 400)
        except HTTPException as error:
            mend = 'POST JSON such as {"query": "{ topics { slug } }"} as application/json.'
            response = _refused(invalid(f"{error.reason.rstrip('.')}. {mend}"), error.status_code)
        except ClientDisconnect:
            return None
        return await as_accepted(response, request.headers.get("accept", ""))(scope, receive, send)

    async def _directly(self, request: Request) -> Response | None:
        kind = request.headers.get("content-type", "")
        if request.method != "POST" or kind.partition(";")[0] != "application/json":
            return None
        body = _json(await request.body())
        if isinstance(body, list) and body and isinstance(body[0], dict):
            raise invalid(
                "Batched requests are not served. Send each operation in a request of its own, or "
                "ask for several fields in one query."
            )
        if not isinstance(body, dict) or not isinstance(query := body.get("query"), str | None):
            return None
        body["query"] = self._persisted.query(query, body.get("extensions"))
        if not (direct := Direct.of(body)):
            return None
        context = _context(request)
        answer = await direct.answer(context)
        headers = {"x-request-id": context.request_id}
        if wait := _retry_after(answer):
            headers["retry-after"] = wait
        content = self.encode_json(answer)
        return Response(content, 429 if wait else 200, headers, "application/json")

    async def parse_http_body(
        self, request: AsyncHTTPRequestAdapter
    ) -> GraphQLRequestData | list[GraphQLRequestData]:
        data = await super().parse_http_body(request)
        if isinstance(data, GraphQLRequestData):
            data.query = self._persisted.query(data.query, data.extensions)
        return data

    def should_render_graphql_ide(self, request: BaseRequestProtocol) -> bool:
        is_persisted = "extensions" in request.query_params
        return not is_persisted and super().should_render_graphql_ide(request)

    async def render_graphql_ide(self, request: Request) -> Response:
        return graphiql.page()

    async def get_context(
        self, request: Request | WebSocket, response: Response | WebSocket
    ) -> Context:
        context = _context(request)
        if isinstance(response, Response):
            response.headers["x-request-id"] = context.request_id
        return context

    def is_websocket_origin_allowed(self, request: WebSocket, origin: str) -> bool:
        if not (allowed := super().is_websocket_origin_allowed(request, origin)):
            log.warning("To let pages at %r subscribe, add it to NEWSWEAVE_CORS_ORIGINS", origin)
        return allowed

    async def on_ws_connect(self, context: Context) -> UnsetType | dict[str, object] | None:
        for name, value in context.connection_params.items():
            if name.lower() == "authorization" and isinstance(value, str):
                context.authorization = value
        try:
            await context.caller()
        except Refusal as refusal:
            if refusal.code is not ErrorCode.UNAVAILABLE:
                raise ConnectionRejectionError from None
        return UNSET  # type: ignore[no-any-return]

    def decode_json(self, data: str | bytes) -> object:
        if not isinstance(decoded := _json(data), dict):
            raise json.JSONDecodeError("Not a JSON object", "", 0)
        return decoded

    def create_response(
        self, response_data: GraphQLHTTPResponse | list[GraphQLHTTPResponse], sub_response: Response
    ) -> Response:
        if wait := _retry_after(response_data):
            sub_response.status_code = 429
            sub_response.headers["retry-after"] = wait
        return super().create_response(response_data, sub_response)


def _context(request: Request | WebSocket) -> Context:
    state, client = request.scope["state"], request.client
    return Context(
        state["services"],
        state["loaders"],
        f"{getrandbits(64):016x}",
        _address(client.host if client else "unknown"),
        request.headers.get("authorization"),
    )


def _json(data: str | bytes) -> object:
    try:
        return json.loads(data)
    except (RecursionError, ValueError):
        return None


def _retry_after(answer: object) -> str | None:
    match answer:
        case {"errors": [{"extensions": {"code": "RATE_LIMITED", "retryAfter": wait}}]}:
            return str(wait)
    return None


def _address(host: str) -> str:
    """Treat an IPv6 /64 network as one client, because one customer gets a whole /64."""
    if ":" in host:
        with suppress(ValueError):
            address = IPv6Address(host)
            return str(address.ipv4_mapped or IPv6Network((address, 64), strict=False))
    return host


def _limited(scope: Scope, receive: Receive, most: int) -> Receive:
    """Limit the body by counting its bytes, since Content-Length can be absent or false."""
    size = 0

    async def counting() -> Message:
        nonlocal size, most
        message = await receive()
        size += len(message.get("body", b""))
        if size > most and most < MAX_BODY_OF_ADMINS and await _is_admin(Request(scope)):
            most = MAX_BODY_OF_ADMINS
        if size > most:
            raise too_large(
                f"The request's body is over the limit of {most >> 20} MB. Send less at once."
            )
        return message

    return counting


async def _is_admin(request: Request) -> bool:
    with suppress(Refusal):
        (await _context(request).caller()).require(Role.ADMIN)
        return True
    return False


def _refused(refusal: Refusal, status: int) -> Response:
    error = {"message": refusal.message, "extensions": extensions_of(refusal)}
    return JSONResponse({"errors": [error]}, status)
