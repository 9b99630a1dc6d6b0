"""`/graphql`, over HTTP and WebSocket."""

import json
from contextlib import suppress
from ipaddress import IPv6Address, IPv6Network
from uuid import uuid4

from cross_web import HTTPException
from starlette.requests import ClientDisconnect, Request
from starlette.responses import JSONResponse, Response
from starlette.types import Message, Receive, Scope, Send
from starlette.websockets import WebSocket
from strawberry import UNSET
from strawberry.asgi import GraphQL
from strawberry.exceptions import ConnectionRejectionError
from strawberry.http import GraphQLHTTPResponse
from strawberry.subscriptions import GRAPHQL_TRANSPORT_WS_PROTOCOL
from strawberry.types.unset import UnsetType

from api.context import Context
from api.executable import extensions_of, schema
from api.query_limits import too_large
from api.sockets import serve_socket
from core.errors import ErrorCode, Refusal, invalid

MAX_BODY = 2 * 1024 * 1024


class Endpoint(GraphQL[Context, None]):
    def __init__(self, origins: tuple[str, ...]) -> None:
        super().__init__(
            schema, subscription_protocols=[GRAPHQL_TRANSPORT_WS_PROTOCOL], allowed_origins=origins
        )

    async def __call__(self, scope: Scope, receive: Receive, send: Send) -> None:
        if scope["type"] != "http":
            seconds = scope["state"]["services"].settings.slow_subscriber_seconds
            return await serve_socket(super().__call__, scope, receive, send, seconds)
        try:
            response = await self.run(Request(scope, _limited(receive)))
        except Refusal as refusal:
            response = _refused(refusal, 413)
        except HTTPException as error:
            mend = 'POST JSON such as {"query": "{ topics { slug } }"} as application/json.'
            response = _refused(invalid(f"{error.reason.rstrip('.')}. {mend}"), error.status_code)
        except ClientDisconnect:
            return None
        return await response(scope, receive, send)

    async def get_context(
        self, request: Request | WebSocket, response: Response | WebSocket
    ) -> Context:
        request_id = uuid4().hex[:16]
        if isinstance(response, Response):
            response.headers["x-request-id"] = request_id
        return Context(
            request.state.services,
            request.state.loaders,
            request_id,
            _address(request.client.host if request.client else "unknown"),
            request.headers.get("authorization"),
        )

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
        try:
            decoded = json.loads(data)
        except (RecursionError, ValueError):
            decoded = None
        if not isinstance(decoded, dict):
            raise json.JSONDecodeError("Not a JSON object", "", 0)
        return decoded

    def create_response(
        self, response_data: GraphQLHTTPResponse | list[GraphQLHTTPResponse], sub_response: Response
    ) -> Response:
        match response_data:
            case {"errors": [{"extensions": {"code": "RATE_LIMITED", "retryAfter": wait}}]}:
                sub_response.status_code = 429
                sub_response.headers["retry-after"] = str(wait)
        return super().create_response(response_data, sub_response)


def _address(host: str) -> str:
    """One IPv6 customer has a whole /64, so that is one client."""
    if ":" in host:
        with suppress(ValueError):
            address = IPv6Address(host)
            return str(address.ipv4_mapped or IPv6Network((address, 64), strict=False))
    return host


def _limited(receive: Receive) -> Receive:
    """Counts what arrives, since a declared length can be absent or false."""
    size = 0

    async def counting() -> Message:
        nonlocal size
        message = await receive()
        size += len(message.get("body", b""))
        if size > MAX_BODY:
            raise too_large("The request's body is over the limit of 2 MB. Send less at once.")
        return message

    return counting


def _refused(refusal: Refusal, status: int) -> Response:
    error = {"message": refusal.message, "extensions": extensions_of(refusal)}
    return JSONResponse({"errors": [error]}, status)
