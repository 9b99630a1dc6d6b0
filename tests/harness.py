"""A running Newsweave, and the ways in which tests talk to it."""

import asyncio
import json
import os
import re
import socket
import subprocess
import sys
import threading
import time
from contextlib import chdir, contextmanager
from itertools import count
from pathlib import Path

import argon2
import httpx
import neo4j
import pytest
import uvicorn
from typer.testing import CliRunner
from websockets.sync.client import connect

import graph
from api.app import create_app
from api.executable_schema import schema
from cli import main
from core.submissions import ArticleRow, Submission
from core.users import Role
from core.votes import Choice
from ingest.urls import parse_link
from workflows.articles.import_articles import import_articles
from workflows.readers import accounts
from workflows.runtime.row_batches import ImportReport

NEWSWEAVE = str(Path(sys.executable).with_name("newsweave"))
PATIENCE = 60
CHEAP_HASH = argon2.PasswordHasher(1, 8, 1).hash("a password")

VERDICT = """
    label score basis status disputed feedback band reasons methodVersion decidedAt
    signals { kind value weight explanation }
"""
ARTICLE = f"""
    id title text url claimedUrl language requestCount topic {{ slug }} source {{ domain }}
    verdict {{ {VERDICT} }} consensus {{ total dominant shares {{ choice count percent }} }}
"""
ERRORS = "errors { code field message }"
PAYLOAD = f"{{ article {{ {ARTICLE} }} {ERRORS} }}"
EVENT = "cursor cause article { id consensus { total } } previous { score } current { label score }"


def free_port():
    with socket.create_server(("127.0.0.1", 0)) as listener:
        return listener.getsockname()[1]


def eventually(condition):
    """Wait until `condition()` is truthy, and return that value."""
    start = time.monotonic()
    while not (found := condition()):
        waited = time.monotonic() - start
        assert waited < PATIENCE, "it never happened"
        # Asking takes processor time from the work that is being waited for.
        time.sleep(min(0.02 + waited / 5, 0.25))
    return found


def cypher(connection, statement, **parameters):
    auth = (connection.user, connection.password)
    with neo4j.GraphDatabase.driver(
        connection.uri, auth=auth, notifications_min_severity="OFF"
    ) as driver:
        return [row.data() for row in driver.execute_query(statement, parameters).records]


def declare_names(connection):
    """Neo4j plans a statement again whenever a label or a type in it first comes into use."""
    code = "".join(path.read_text() for path in Path(graph.__file__).parent.rglob("*.py"))
    names = set(re.findall(r"(?<=[\w(\[]:)[A-Z]\w+", code))
    for procedure, wanted in (("createLabel", False), ("createRelationshipType", True)):
        own = [name for name in names if name.isupper() is wanted]
        cypher(connection, f"UNWIND $names AS name CALL db.{procedure}(name)", names=own)
    properties = list(set(re.findall(r"\.([a-z][A-Za-z]*)\b", code)))
    cypher(connection, "UNWIND $names AS name CALL db.createProperty(name)", names=properties)


def empty(connection):
    cypher(
        connection,
        """
        CALL () { MATCH (n:!(Migration|Topic|Ledger)) DETACH DELETE n }
        MATCH (l:Ledger) SET l.number = 0
        """,
    )


class Client:
    """Calls the API of a server at `url`."""

    def __init__(self, url):
        self.url = url
        self.http = httpx.Client(base_url=url, timeout=PATIENCE, trust_env=False)

    def post(self, query, token=None, **variables):
        headers = {"content-type": "application/json"}
        if token:
            headers["authorization"] = f"Bearer {token}"
        body = json.dumps({"query": query, "variables": variables})
        return self.http.post("/graphql", content=body, headers=headers)

    def ask(self, query, token=None, **variables):
        reply = self.post(query, token, **variables).json()
        assert "errors" not in reply, reply["errors"]
        return reply["data"]

    def error(self, query, token=None, **variables):
        error = self.post(query, token, **variables).json()["errors"][0]
        return error["extensions"] | {"message": error["message"]}

    def mutate(self, name, input_type, token=None, selection=PAYLOAD, /, **given):
        query = f"mutation($input: {input_type}!) {{ {name}(input: $input) {selection} }}"
        return self.ask(query, token, input=given)[name]

    def try_submit(self, token=None, **given):
        return self.mutate("submitArticle", "SubmitArticleInput", token, **given)

    def submit(self, text=None, token=None, **given):
        return succeeded(self.try_submit(token, text=text, **given))

    def vote(self, token, article, choice, **given):
        given |= {"articleId": article["id"], "choice": choice}
        return succeeded(self.mutate("castVote", "CastVoteInput", token, **given))

    def retract(self, token, article):
        query = f"mutation($id: ID!) {{ retractVote(articleId: $id) {PAYLOAD} }}"
        return succeeded(self.ask(query, token, id=article["id"])["retractVote"])

    def review(self, token, article, choice, explanation="Checked against the records."):
        given = {"articleId": article["id"], "choice": choice, "explanation": explanation}
        return succeeded(self.mutate("reviewArticle", "ReviewArticleInput", token, **given))

    def add_fact_check(self, token, claim, rating, **given):
        given |= {"claim": claim, "rating": rating}
        selection = f"{{ factCheck {{ id }} {ERRORS} }}"
        payload = self.mutate("addFactCheck", "FactCheckInput", token, selection, **given)
        assert payload["errors"] == []
        return payload["factCheck"]

    def try_act(self, name, token, **arguments):
        """Call a mutation that takes plain arguments, and return its errors."""
        declared = schema._schema.mutation_type.fields[name].args
        variables = ", ".join(f"${key}: {declared[key].type}" for key in arguments)
        passed = ", ".join(f"{key}: ${key}" for key in arguments)
        call = f"({variables}) {{ {name}({passed})" if arguments else f"{{ {name}"
        return self.ask(f"mutation {call} {{ {ERRORS} }} }}", token, **arguments)[name]["errors"]

    def act(self, name, token, **arguments):
        assert self.try_act(name, token, **arguments) == []

    def id_of(self, token):
        return self.ask("{ me { id } }", token)["me"]["id"]

    def rate(self, token, domain, rating, **given):
        given |= {"domain": domain, "rating": rating, "explanation": "From our notes."}
        payload = self.mutate("rateSource", "RateSourceInput", token, f"{{ {ERRORS} }}", **given)
        assert payload["errors"] == []

    def sign(self, how, username, password):
        selection = f"{{ token user {{ id username role }} {ERRORS} }}"
        return self.mutate(
            how, "CredentialsInput", None, selection, username=username, password=password
        )

    def article(self, article, selection=ARTICLE):
        query = f"query($id: ID) {{ article(id: $id) {{ {selection} }} }}"
        return self.ask(query, id=article["id"])["article"]

    def events(self, selection=EVENT, **variables):
        query = f"""query($filter: VerdictEventFilter, $after: String) {{
            verdictEvents(filter: $filter, after: $after, first: 1000) {{ nodes {{ {selection} }} }}
        }}"""
        return self.ask(query, **variables)["verdictEvents"]["nodes"]

    @contextmanager
    def socket(self, options=None, **connection_params):
        url = self.url.replace("http", "ws", 1) + "/graphql"
        with connect(
            url, subprotocols=["graphql-transport-ws"], proxy=None, max_size=None, **options or {}
        ) as opened:
            opened.send(json.dumps({"type": "connection_init", "payload": connection_params}))
            assert json.loads(opened.recv(PATIENCE))["type"] == "connection_ack"
            yield Socket(opened)


class Socket:
    def __init__(self, opened):
        self.opened = opened
        self.ids = count()

    def start(self, query, **variables):
        payload = {"query": query, "variables": variables}
        message = {"type": "subscribe", "id": str(next(self.ids)), "payload": payload}
        self.opened.send(json.dumps(message))

    def subscribe(self, selection=EVENT, **variables):
        self.start(
            f"""subscription($filter: VerdictEventFilter, $after: String) {{
                verdictUpdated(filter: $filter, after: $after) {{ {selection} }}
            }}""",
            **variables,
        )

    def message(self):
        return json.loads(self.opened.recv(PATIENCE))

    def event(self):
        [event] = self.message()["payload"]["data"].values()
        return event


def succeeded(payload):
    assert payload["errors"] == []
    return payload["article"]


class Site(Client):
    """The real application under uvicorn, in a thread of the test's process."""

    def __init__(self, settings, connection, models):
        self.settings, self.connection = settings, connection
        self.listener = socket.create_server(("127.0.0.1", 0), backlog=512)
        self.listener.setsockopt(socket.IPPROTO_TCP, socket.TCP_NODELAY, 1)
        app = create_app(settings, connection, models)
        self.server = uvicorn.Server(
            uvicorn.Config(app, log_config=None, proxy_headers=False, lifespan="on")
        )
        self.thread = threading.Thread(target=lambda: asyncio.run(self._serve()))
        self.names = count(1)
        super().__init__(f"http://127.0.0.1:{self.listener.getsockname()[1]}")

    async def _serve(self):
        self.loop = asyncio.get_running_loop()
        await self.server.serve([self.listener])

    def __enter__(self):
        self.thread.start()
        eventually(lambda: self.server.started or not self.thread.is_alive())
        self.services = self.server.lifespan.state["services"]
        return self

    def __exit__(self, *_):
        self.stop()

    def stop(self):
        self.http.close()
        self.server.should_exit = True
        self.thread.join()

    def run(self, coroutine):
        """Run a workflow on the server's loop."""
        return asyncio.run_coroutine_threadsafe(coroutine, self.loop).result(5 * PATIENCE)

    def cypher(self, statement, **parameters):
        return cypher(self.connection, statement, **parameters)

    def user(self, role="reader"):
        """A new account, made without the cost of hashing a password."""
        name = f"{role}-{self.listener.getsockname()[1]}-{next(self.names)}"
        return self.run(accounts.add_user(self.services.store, name, CHEAP_HASH, Role(role), 0.25))

    def token(self, role="reader"):
        return accounts.signed_in(self.services, self.user(role)).token

    def import_rows(self, rows, label=None):
        """Import (text, url) pairs as the command would."""
        links = ((text, parse_link(url)) for text, url in rows)
        submissions = (Submission(text, link=link, domain=link.domain) for text, link in links)
        numbered = [
            ArticleRow(n, each, label and Choice(label)) for n, each in enumerate(submissions)
        ]
        self.run(import_articles(self.services, numbered, ImportReport(print), "a test"))

    def settle(self):
        """Wait until no background work is left."""
        waiting = "MATCH (j:Job) WHERE j.dueAt < datetime() + duration('PT1M') RETURN j.id LIMIT 1"
        eventually(lambda: not self.run(self.services.store.run(waiting)))

    def await_subscribers(self, number=1):
        eventually(lambda: self.services.verdict_log.subscribers == number)

    def environment(self):
        return os.environ | {
            "NEWSWEAVE_HOME": str(self.settings.home),
            "NEWSWEAVE_NEO4J_URI": self.connection.uri,
            "NEWSWEAVE_NEO4J_PASSWORD": self.connection.password,
            "NEWSWEAVE_RATE_LIMITS": "off",
            "NEWSWEAVE_STARTER_FILE": str(self.settings.starter_file),
            "NEWSWEAVE_FETCH_ALLOWED_HOSTS": ",".join(self.settings.fetch_allowed_hosts),
            "NEWSWEAVE_LINKS_FETCHED": str(self.settings.links_fetched),
        }

    @contextmanager
    def process(self, *arguments, **environment):
        """Run a lasting command on this site's store. Gives it, and a client if it serves."""
        environment = self.environment() | environment
        with subprocess.Popen(
            [NEWSWEAVE, *arguments],
            env=environment,
            cwd=self.settings.home,
            stdout=subprocess.PIPE,
            text=True,
        ) as running:
            try:
                line = next(
                    line for line in running.stdout if "API " in line or "worker is" in line
                )
                client = Client(line.split()[1].removesuffix("/graphql") if "API" in line else "")
                with client.http:
                    yield running, client
            finally:
                running.terminate()
                try:
                    running.communicate(timeout=PATIENCE)
                finally:
                    running.kill()

    def command(self, *arguments, stdin=b"", status=0, in_process=True, **environment):
        """Run `newsweave` against this site's store. A process of its own costs seconds."""
        run = _in_this_process if in_process else _in_a_new_process
        done = run(
            [*map(str, arguments)], stdin, self.environment() | environment, self.settings.home
        )
        done.stdout, done.stderr = done.stdout.decode(), done.stderr.decode()
        assert done.returncode == status, done.stdout + done.stderr
        assert "Traceback" not in done.stderr, done.stderr
        return done


def _in_a_new_process(arguments, stdin, environment, folder):
    return subprocess.run(
        [NEWSWEAVE, *arguments],
        input=stdin,
        capture_output=True,
        env=environment,
        cwd=folder,
        timeout=10 * PATIENCE,
    )


def _in_this_process(arguments, stdin, environment, folder):
    with chdir(folder), CliRunner().isolation(stdin, environment) as (stdout, stderr, _):
        with pytest.raises(SystemExit) as ended:
            main.run(arguments)
        sys.stdout.flush()
        sys.stderr.flush()
        return subprocess.CompletedProcess(
            arguments, ended.value.code or 0, stdout.getvalue(), stderr.getvalue()
        )
