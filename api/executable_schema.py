"""The executable schema, and how its errors reach callers."""

import logging

import strawberry
from graphql import GraphQLError
from strawberry.schema.exceptions import CannotGetOperationTypeError
from strawberry.types import ExecutionContext

from api.executor import Executor
from api.monitoring import Monitor
from api.operation_checks import Guard
from api.schema.roots import Mutation, Query, Subscription
from core.errors import ErrorCode, Refusal

log = logging.getLogger("newsweave")


class Schema(strawberry.Schema):
    def process_errors(
        self, errors: list[GraphQLError], execution_context: ExecutionContext | None = None
    ) -> None:
        set_codes(errors, execution_context.context.request_id if execution_context else "unknown")


def set_codes(errors: list[GraphQLError], request_id: str) -> None:
    """Give each error its code. Unexpected errors are logged, and hidden from the caller."""
    for error in errors:
        cause = error.original_error
        if isinstance(cause, Refusal):
            error.extensions = extensions_of(cause)
        elif cause is None or isinstance(cause, GraphQLError | CannotGetOperationTypeError):
            error.extensions = {"code": ErrorCode.INVALID.value}
        else:
            log.error(
                "Request %s failed", request_id, exc_info=cause, extra={"request_id": request_id}
            )
            error.message = (
                f"The server failed. Its operator can find request {request_id} in the log."
            )
            error.extensions = {"code": ErrorCode.INTERNAL.value, "requestId": request_id}


def extensions_of(refusal: Refusal) -> dict[str, object]:
    details = {"field": refusal.field, "retryAfter": refusal.retry_after}
    return {"code": refusal.code.value} | {key: v for key, v in details.items() if v is not None}


schema = Schema(
    Query, Mutation, Subscription, extensions=[Monitor, Guard], execution_context_class=Executor
)
