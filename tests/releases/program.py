"""A client program as data: steps that are run in order against a restored backup.

A step is a GraphQL operation (`graphql`), a request (`get`), a command (`run`) or a Cypher query
(`cypher`). An operation is sent `as` a known token, and takes its variables from what is known.
"""

import json
import re
from contextlib import chdir

import pytest
from typer.testing import CliRunner

from cli.main import app
from tests.harness import Site

ANY = "(anything)"
"""Stands in a recorded answer for a value that must be there, but may change."""
LEARNED = "new_"
"""A field with an alias that begins so becomes known to later steps."""
METRICS_TOKEN = "an invented token"

# Lists with an item for each topic or each value of an enum, to which a release may add.
_GROWING = (".topics", ".byTopic", ".signals", ".shares", ".reputation.votes")


def newsweave(arguments, folder, environment, stdin=None):
    """Run a command in this process, since loading the models again takes seconds."""
    with chdir(folder):
        return CliRunner().invoke(app, arguments, stdin, environment, catch_exceptions=False)


def answer(site: Site, step, known):
    match step:
        case {"graphql": operation} if operation.startswith("subscription"):
            with site.socket() as socket:
                socket.start(operation, **known)
                return socket.message()["payload"]
        case {"graphql": operation}:
            reply = site.post(operation, known.get(step.get("as")), **known).json()
            known |= dict(_learned(reply))
            return reply
        case {"get": path}:
            headers = {"authorization": f"Bearer {METRICS_TOKEN}"}
            return _of_response(site.http.get(path.format(**known), headers=headers))
        case {"run": _}:
            return _of_command(site, step)
        case {"cypher": query}:
            return site.cypher(query)
    raise ValueError(f"not a step: {step}")


def differences(recorded, given, path=""):
    """Where an answer falls short of the recorded one. It may have more keys."""
    if recorded == ANY:
        return
    if isinstance(recorded, dict) and isinstance(given, dict):
        for key, value in recorded.items():
            if key in given:
                yield from differences(value, given[key], f"{path}.{key}")
            else:
                yield f"{path}.{key} is missing"
    elif isinstance(recorded, list) and isinstance(given, list) and path.endswith(_GROWING):
        for item in recorded:
            if all(any(differences(item, each)) for each in given):
                yield f"{path} lacks {item!r}"
    elif isinstance(recorded, list) and isinstance(given, list) and len(recorded) == len(given):
        for place, pair in enumerate(zip(recorded, given, strict=True)):
            yield from differences(*pair, f"{path}[{place}]")
    elif given != (pytest.approx(recorded, abs=1e-4) if isinstance(recorded, float) else recorded):
        yield f"{path} was {recorded!r} and is {given!r}"


def _learned(value):
    for key, each in value.items() if isinstance(value, dict) else ():
        yield from [(key, each)] if key.startswith(LEARNED) else _learned(each)


def _of_response(response):
    kind = response.headers["content-type"].partition(";")[0]
    found = {"status": response.status_code, "type": kind}
    if kind.endswith("json"):
        found["body"] = response.json()
    elif metrics := re.findall(r"^# TYPE (\w+)(?<!_created) (\w+)", response.text, re.MULTILINE):
        found["metrics"] = dict(metrics)
    return found


def _of_command(site, step):
    done = newsweave(step["run"], site.settings.home, site.environment(), step.get("stdin"))
    found = {"exit": done.exit_code}
    if step.get("prints") == "json":
        found["printed"] = json.loads(done.stdout)
    if writes := step.get("writes"):
        lines = (site.settings.home / writes).read_text().splitlines()
        found["written"] = {row["id"]: row for row in map(json.loads, lines)}
    return found
