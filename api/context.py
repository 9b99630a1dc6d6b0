"""What a resolver knows about the request that it serves."""

from collections.abc import AsyncGenerator
from contextlib import aclosing, suppress
from dataclasses import dataclass, field
from typing import TypeAlias, TypeVar

import strawberry

from api.resolvers.loaders import Loaders
from core.errors import ErrorCode, Refusal
from core.users import Caller
from workflows.integrations import api_keys
from workflows.readers.accounts import authenticate
from workflows.runtime.rate_limits import Action
from workflows.runtime.services import Services

T = TypeVar("T")


@dataclass(slots=True)
class Context:
    services: Services
    loaders: Loaders
    request_id: str
    address: str
    authorization: str | None
    connection_params: dict[str, object] = field(default_factory=dict)
    """Strawberry fills this when a WebSocket opens."""

    @property
    def stranger(self) -> Caller:
        """The caller as an anonymous visitor, ignoring any token that they sent."""
        return Caller(self.address)

    async def caller(self) -> Caller:
        """Look the caller up each time: a token or role can change while a WebSocket is open."""
        if not self.authorization:
            return self.stranger
        match self.authorization.split():
            case [scheme, token] if scheme.lower() == "bearer":
                pass
            case [token]:
                pass
            case _:
                raise Refusal(
                    ErrorCode.UNAUTHENTICATED, "Send the token as `Authorization: Bearer <token>`."
                )
        find_user = self.loaders.user.find
        if token.startswith(api_keys.PREFIX):
            user, key = await api_keys.recognise(token, self.loaders.api_key.find, find_user)
            return Caller(self.address, user, api_key=key)
        return Caller(self.address, await authenticate(self.services, token, find_user))

    async def spend_request(self) -> None:
        """Count an operation against the caller's API key if they have one, else their address."""
        key = None
        if api_keys.PREFIX in (self.authorization or ""):
            with suppress(Refusal):
                key = (await self.caller()).api_key
        who, limit = (key.id, key.requests_per_minute) if key else (self.address, None)
        await self.services.rate_limits.spend(Action.REQUEST, who, limit)

    async def acting(self) -> tuple[Services, Caller]:
        """Return the services and the caller, which most workflows take as first arguments."""
        return self.services, await self.caller()

    async def while_signed_in(self, events: AsyncGenerator[T, None]) -> AsyncGenerator[T, None]:
        """End a subscription when its token has expired or been revoked."""
        async with aclosing(events):
            async for event in events:
                await self.caller()
                yield event


Info: TypeAlias = strawberry.Info[Context, None]
