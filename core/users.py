"""User accounts, roles, and the caller of a request."""

from dataclasses import dataclass
from datetime import datetime
from enum import StrEnum

from core.errors import ErrorCode, Refusal


class Role(StrEnum):
    READER = "reader"
    REVIEWER = "reviewer"
    ADMIN = "admin"

    def includes(self, other: "Role") -> bool:
        ladder = list(Role)
        return ladder.index(self) >= ladder.index(other)


@dataclass(frozen=True, slots=True)
class User:
    id: str
    username: str
    role: Role
    reputation: float
    established: bool
    token_version: int
    """Tokens that were issued under another version are void."""
    appointed: bool = False
    blocked: bool = False


@dataclass(frozen=True, slots=True)
class SignIn:
    token: str
    user: User


@dataclass(frozen=True, slots=True)
class ApiKey:
    id: str
    user_id: str
    name: str
    role: Role
    requests_per_minute: int
    created_at: datetime


@dataclass(frozen=True, slots=True)
class Caller:
    address: str
    user: User | None = None
    is_operator: bool = False
    """Whoever runs the command has every role, and no account."""
    api_key: ApiKey | None = None

    @property
    def key(self) -> str:
        """The key under which this caller's rate limits and requests are counted."""
        return self.user.id if self.user else self.address

    def has(self, role: Role) -> bool:
        return self.is_operator or (self.user is not None and self.user.role.includes(role))

    def authorise(self, role: Role) -> None:
        """Like `require`, but also lets the operator through, who has no account."""
        if not self.is_operator:
            self.require(role)

    def require(self, role: Role) -> User:
        if self.user is None:
            raise Refusal(
                ErrorCode.UNAUTHENTICATED,
                "This needs an account. Get a token from `login` or `register`, and send it as "
                "`Authorization: Bearer <token>`.",
            )
        if not self.has(role):
            held = self.user.role
            mend = (
                f"this API key acts as {held}. Use a key that has the role, or sign in"
                if self.api_key
                else f"yours is {held}. Ask the operator"
            )
            raise Refusal(ErrorCode.FORBIDDEN, f"This needs the {role} role and {mend}.")
        return self.user

    def require_person(self, role: Role) -> User:
        """Refuse API keys. Use it for actions that a leaked key must not be able to take."""
        if self.api_key:
            raise Refusal(
                ErrorCode.FORBIDDEN, "An API key cannot do this. Use a token from `login`."
            )
        return self.require(role)


OPERATOR = Caller("command line", is_operator=True)
