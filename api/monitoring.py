"""Records metrics and a log line for each operation, and serves `/metrics`."""

import hmac
import logging
import os
import time
from collections.abc import Iterator
from contextlib import suppress

from graphql import GraphQLError
from prometheus_client import (
    CONTENT_TYPE_LATEST,
    CollectorRegistry,
    Counter,
    Gauge,
    Histogram,
    generate_latest,
)
from starlette.requests import Request
from starlette.responses import PlainTextResponse, Response
from strawberry.extensions import SchemaExtension

from core.errors import Refusal
from graph.runtime import jobs
from graph.verdicts import events

_REGISTRY = CollectorRegistry()
# A scrape reaches one worker of several, so each has series of its own.
_WORKER = str(os.getpid())
_OPERATIONS = Counter(
    "newsweave_operations", "GraphQL operations", ["worker", "type", "outcome"], registry=_REGISTRY
)
_SECONDS = Histogram(
    "newsweave_operation_seconds", "Time to answer", ["worker", "type"], registry=_REGISTRY
)
_SUBSCRIBERS = Gauge("newsweave_subscribers", "Open subscriptions", ["worker"], registry=_REGISTRY)
_NEO4J_UP = Gauge("newsweave_neo4j_up", "Whether Neo4j answers", registry=_REGISTRY)
_EVENTS = Gauge("newsweave_verdict_events", "Events in the log", registry=_REGISTRY)
_JOBS = Gauge("newsweave_jobs_due", "Background jobs that are due", registry=_REGISTRY)
_LAG = Gauge("newsweave_job_lag_seconds", "How long the oldest has been due", registry=_REGISTRY)

log = logging.getLogger("newsweave")


class Monitor(SchemaExtension):
    def on_operation(self) -> Iterator[None]:
        started = time.perf_counter()
        yield
        execution, kind = self.execution_context, "invalid"
        with suppress(RuntimeError):
            kind = execution.operation_type.value
        record(kind, execution.pre_execution_errors, started, execution.context.request_id)


def record(kind: str, errors: list[GraphQLError] | None, started: float, request_id: str) -> None:
    seconds = time.perf_counter() - started
    outcome = (errors[0].extensions or {}).get("code", "INVALID") if errors else "OK"
    _OPERATIONS.labels(_WORKER, kind, outcome).inc()
    if kind != "subscription":
        _SECONDS.labels(_WORKER, kind).observe(seconds)
    # Never log the query or its variables: they hold passwords and the texts that people submit.
    fields = {"type": kind, "outcome": outcome, "ms": round(1000 * seconds, 1)}
    log.info("operation", extra={"request_id": request_id, "fields": fields})


async def metrics(request: Request) -> Response:
    services = request.state.services
    if (token := services.settings.metrics_token) is None:
        return PlainTextResponse("Metrics are off. Set NEWSWEAVE_METRICS_TOKEN.", 404)
    given = request.headers.get("authorization", "").encode()
    if not hmac.compare_digest(given, f"Bearer {token.get_secret_value()}".encode()):
        return PlainTextResponse("Send the metrics token as `Authorization: Bearer`.", 401)
    _SUBSCRIBERS.labels(_WORKER).set(sum(log.subscribers for log in services.logs))
    try:
        _EVENTS.set(await events.head(services.store))
        due, lag = await jobs.backlog(services.store)
        _JOBS.set(due)
        _LAG.set(lag)
        _NEO4J_UP.set(1)
    except Refusal:
        _NEO4J_UP.set(0)
    return Response(generate_latest(_REGISTRY), media_type=CONTENT_TYPE_LATEST)
