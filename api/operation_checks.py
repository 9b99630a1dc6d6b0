"""The checks that run before every operation: rate limit, size, validation and cost."""

from collections.abc import AsyncIterator, Iterator, Mapping
from functools import lru_cache

from graphql import DocumentNode, GraphQLError, GraphQLSchema, get_operation_ast, parse, validate
from strawberry.extensions import SchemaExtension

from api.context import Context
from api.query_limits import MAX_TOKENS, check_cost, check_shape, too_large
from api.query_source import QuerySource
from core.errors import Refusal
from core.text import storable

CACHED_LENGTH = 10_000
_PLACEHOLDER = parse("{ __typename }")


class Guard(SchemaExtension):
    _errors: tuple[GraphQLError, ...] = ()

    def on_parse(self) -> Iterator[None]:
        execution = self.execution_context
        query = execution.query or ""
        check = checked_once if len(query) <= CACHED_LENGTH else _checked
        execution.graphql_document, self._errors = check(execution.schema._schema, query)
        yield

    async def on_validate(self) -> AsyncIterator[None]:
        execution = self.execution_context
        context: Context = execution.context
        try:
            await context.spend_request()
            if not self._errors and (document := execution.graphql_document):
                execution.variables = variables = cleaned_variables(execution.variables)
                if operation := get_operation_ast(document, execution.operation_name):
                    check_cost(execution.schema._schema, document, operation, variables)
            execution.pre_execution_errors = list(self._errors)
        except Refusal as refusal:
            execution.pre_execution_errors = [_as_error(refusal)]
        yield

    def on_execute(self) -> Iterator[None]:
        context: Context = self.execution_context.context
        with context.services.throttle.answering():
            yield


def cleaned_variables(given: Mapping[str, object] | None) -> dict[str, object]:
    return {name: _cleaned(value) for name, value in (given or {}).items()}


def _checked(schema: GraphQLSchema, query: str) -> tuple[DocumentNode, tuple[GraphQLError, ...]]:
    """Parse and validate a query. Return the document and its errors."""
    document = _PLACEHOLDER
    try:
        document = parse(QuerySource(query), max_tokens=MAX_TOKENS)
        check_shape(document)
        return document, tuple(validate(schema, document))
    except GraphQLError as error:
        if f"{MAX_TOKENS} tokens" in error.message:
            refusal = too_large(f"The query has more than {MAX_TOKENS:,} tokens. Use variables.")
        elif "nested too deeply" in error.message:
            refusal = too_large("The query's depth is far past the limit. Nest less.")
        else:
            return document, (error,)
    except Refusal as refused:
        refusal = refused
    return document, (_as_error(refusal),)


checked_once = lru_cache(maxsize=256)(_checked)


def _as_error(refusal: Refusal) -> GraphQLError:
    return GraphQLError(refusal.message, original_error=refusal.with_traceback(None))


def _cleaned(value: object, depth: int = 0) -> object:
    """Clean every string, because JSON can hold lone surrogates, which UTF-8 cannot encode."""
    if depth > 20:
        raise too_large("The variables are nested more deeply than any input is.")
    if isinstance(value, dict):
        return {name: _cleaned(each, depth + 1) for name, each in value.items()}
    if isinstance(value, list):
        return [_cleaned(each, depth + 1) for each in value]
    return storable(value) if isinstance(value, str) else value
