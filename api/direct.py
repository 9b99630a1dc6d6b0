"""A fast path that runs valid queries and mutations without Strawberry's hooks.

The hooks take as long as a small query does. An operation on this path gets the same checks
(`api.operation_checks`), metrics and log line as any other.
"""

import time
from collections.abc import Mapping
from dataclasses import dataclass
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
from api.executor import Executor
from api.monitoring import record
from api.operation_checks import CACHED_LENGTH, checked_once, checked_variables


@dataclass(frozen=True, slots=True)
class Direct:
    document: DocumentNode
    operation: OperationDefinitionNode
    name: str | None
    variables: Mapping[str, object] | None

    @classmethod
    def of(cls, body: Mapping[str, object]) -> "Direct | None":
        """Return None unless this is a short, valid query or mutation. Strawberry gets the rest."""
        match [body.get(key) for key in ("query", "operationName", "variables", "extensions")]:
            case [str(query), str() | None as name, dict() | None as variables, dict() | None] if (
                len(query) <= CACHED_LENGTH
            ):
                document, errors = checked_once(schema._schema, query)
                operation = None if errors else get_operation_ast(document, name)
                if operation and operation.operation is not OperationType.SUBSCRIPTION:
                    return cls(document, operation, name, variables)
        return None

    async def answer(self, context: Context) -> dict[str, Any]:
        started = time.perf_counter()
        try:
            result = await self._result(context)
        except Exception as error:
            result = ExecutionResult(None, [GraphQLError(str(error), original_error=error)])
        if result.errors:
            set_codes(result.errors, context.request_id)
        record(self.operation.operation.value, result.errors, started, context.request_id)
        return dict(result.formatted)

    async def _result(self, context: Context) -> ExecutionResult:
        await context.spend_request()
        variables = checked_variables(schema._schema, self.document, self.name, self.variables)
        with context.services.throttle.answering():
            result = execute(
                schema._schema,
                self.document,
                context_value=context,
                variable_values=variables,
                operation_name=self.name,
                executor_class=Executor,
                is_awaitable=optimized_is_awaitable,  # type: ignore[arg-type]
            )
            return await result if isawaitable(result) else result
