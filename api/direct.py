"""A fast path that runs valid queries and mutations without Strawberry's hooks.

The hooks take as long as a small query does. An operation on this path gets the same checks
(`api.operation_checks`), metrics and log line as any other.
"""

import time
from collections.abc import Mapping
from dataclasses import dataclass
from functools import lru_cache
from inspect import isawaitable
from typing import Any

from graphql import (
    DocumentNode,
    ExecutionResult,
    GraphQLError,
    OperationDefinitionNode,
    OperationType,
    execute,
    get_operation_ast,
)
from strawberry.execution import optimized_is_awaitable

from api.context import Context
from api.executable_schema import schema, set_codes
from api.executor import Executor, Plan
from api.monitoring import record
from api.operation_checks import CACHED_LENGTH, checked_once, cleaned_variables
from api.query_limits import check_cost, is_always_affordable


@dataclass(frozen=True, slots=True)
class _Prepared:
    document: DocumentNode
    operation: OperationDefinitionNode
    plan: Plan | None
    is_affordable: bool
    """Whether its cost is within the limit, whatever its variables are."""


@lru_cache(maxsize=256)
def _prepared(query: str, name: str | None) -> _Prepared | None:
    document, errors = checked_once(schema._schema, query)
    operation = None if errors else get_operation_ast(document, name)
    if operation is None or operation.operation is OperationType.SUBSCRIPTION:
        return None
    plan = None if "@" in query else Plan()
    return _Prepared(
        document, operation, plan, is_always_affordable(schema._schema, document, operation)
    )


@dataclass(frozen=True, slots=True)
class Direct:
    prepared: _Prepared
    name: str | None
    variables: Mapping[str, object] | None

    @classmethod
    def of(cls, body: Mapping[str, object]) -> "Direct | None":
        """Return None unless this is a short, valid query or mutation. Strawberry gets the rest."""
        match [body.get(key) for key in ("query", "operationName", "variables", "extensions")]:
            case [str(query), str() | None as name, dict() | None as variables, dict() | None] if (
                len(query) + len(name or "") <= CACHED_LENGTH
            ):
                prepared = _prepared(query, name)
                return cls(prepared, name, variables) if prepared else None
        return None

    async def answer(self, context: Context) -> dict[str, Any]:
        started = time.perf_counter()
        try:
            result = await self._result(context)
        except Exception as error:
            result = ExecutionResult(None, [GraphQLError(str(error), original_error=error)])
        if result.errors:
            set_codes(result.errors, context.request_id)
        kind = self.prepared.operation.operation.value
        record(kind, result.errors, started, context.request_id)
        return dict(result.formatted)

    async def _result(self, context: Context) -> ExecutionResult:
        await context.spend_request()
        document = self.prepared.document
        variables = cleaned_variables(self.variables)
        if not self.prepared.is_affordable:
            check_cost(schema._schema, document, self.prepared.operation, variables)
        with context.services.throttle.answering():
            result = execute(
                schema._schema,
                document,
                context_value=context,
                variable_values=variables,
                operation_name=self.name,
                executor_class=Executor,
                is_awaitable=optimized_is_awaitable,  # type: ignore[arg-type]
                plan=self.prepared.plan,
            )
            return await result if isawaitable(result) else result
