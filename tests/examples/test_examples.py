import json
import os
import shutil
import socket
import subprocess
import sys
from contextlib import contextmanager, suppress
from pathlib import Path

import httpx
import pytest
from standardwebhooks import Webhook

from core.clock import now
from tests.harness import PATIENCE, eventually, free_port
from tests.stories import HOAX, RANT, REPORT

pytestmark = pytest.mark.slow

ROOT = Path(__file__).parents[2]
EXAMPLES = ROOT / "examples"


@contextmanager
def running(output, *command, **environment):
    """Gives a function that waits for so many lines of JSON from the program."""

    def printed(count):
        def lines():
            assert program.poll() is None, "the example stopped"
            whole = output.read_text().split("\n")[:-1]
            return len(whole) >= count and [json.loads(line) for line in whole]

        return eventually(lines)

    environment = os.environ | {"no_proxy": "127.0.0.1"} | environment
    with (
        output.open("w") as stdout,
        subprocess.Popen(list(map(str, command)), stdout=stdout, env=environment) as program,
    ):
        try:
            yield printed
        finally:
            program.kill()


def socket_url(site):
    return f"{site.url.replace('http', 'ws', 1)}/graphql"


def break_connections(site):
    async def abort():
        for connection in list(site.server.server_state.connections):
            connection.transport.abort()

    site.run(abort())


def cursors(events):
    return [event["cursor"] for event in events]


def assert_stops_on_a_foreign_cursor(*command):
    environment = os.environ | {"no_proxy": "127.0.0.1"}
    done = subprocess.run(command, capture_output=True, timeout=PATIENCE, env=environment)
    assert done.returncode == 1
    assert b"cursor" in done.stderr
    assert b"Traceback" not in done.stderr


def test_the_python_subscriber_resumes_after_a_break_and_a_restart(open_site, tmp_path):
    site, other = open_site(), open_site()
    cursor_file = tmp_path / "cursor.txt"
    command = (sys.executable, EXAMPLES / "subscriber.py", socket_url(site), cursor_file)

    with running(tmp_path / "first", *command) as printed:
        site.await_subscribers()
        break_connections(site)
        other.submit(REPORT)
        printed(1)
        break_connections(site)
        other.submit(RANT)
        before = printed(2)
        eventually(lambda: cursor_file.read_text() == before[-1]["cursor"])
    other.submit(HOAX)
    with running(tmp_path / "second", *command) as printed:
        assert cursors(before + printed(1)) == cursors(other.events())

    cursor_file.write_text("nonsense")
    assert_stops_on_a_foreign_cursor(*command)


def test_the_python_subscriber_says_why_it_waits_for_a_server_that_is_starting(tmp_path):
    with socket.create_server(("127.0.0.1", 0)) as silent:
        url = f"ws://127.0.0.1:{silent.getsockname()[1]}/graphql"
        command = (sys.executable, EXAMPLES / "subscriber.py", url, tmp_path / "cursor.txt")
        environment = os.environ | {"no_proxy": "127.0.0.1"}
        with subprocess.Popen(command, stderr=subprocess.PIPE, env=environment) as program:
            try:
                assert b"may still be starting" in program.stderr.readline()
            finally:
                program.kill()


def test_the_receiver_prints_genuine_webhooks_once_and_refuses_others(open_site, tmp_path):
    site, port = open_site(fetch_allowed_hosts="127.0.0.1"), free_port()
    url = f"http://127.0.0.1:{port}/"
    made = site.mutate("createWebhook", "WebhookInput", site.token(), "{ secret }", url=url)
    secret = made["secret"]
    body = json.dumps({"type": "verdict.updated", "data": {"cursor": "ours"}})

    def post(content):
        at = now()
        headers = {
            "webhook-id": "repeated",
            "webhook-timestamp": str(int(at.timestamp())),
            "webhook-signature": Webhook(secret).sign("repeated", at, body),
        }
        with suppress(httpx.ConnectError):
            return httpx.post(url, content=content, headers=headers, trust_env=False).status_code

    command = (sys.executable, EXAMPLES / "webhook_receiver.py", port)
    with running(tmp_path / "output", *command, WEBHOOK_SECRET=secret) as printed:
        assert eventually(lambda: post(body.replace("ours", "changed"))) == 401
        assert [post(body), post(body)] == [204, 204]
        article = site.submit(REPORT)
        ours, delivered = printed(2)

    assert ours == {"cursor": "ours"}
    assert delivered["articleId"] == article["id"]
    assert delivered["current"]["label"] == article["verdict"]["label"]


@pytest.fixture
def typescript_client(tmp_path):
    """Built from a copy, so that the checkout gets no node_modules."""
    if not shutil.which("npm") and os.environ.get("CI") != "true":
        pytest.skip("needs Node.js and npm")
    folder = tmp_path / "examples" / "typescript"
    built = shutil.ignore_patterns("node_modules", "dist", "generated.ts")
    shutil.copytree(EXAMPLES / "typescript", folder, ignore=built)
    shutil.copy(ROOT / "schema.graphql", tmp_path)
    quick = ["--no-audit", "--no-fund", "--no-update-notifier", "--prefer-offline"]
    for step in (["install", "--ignore-scripts"], ["run", "build"]):
        subprocess.run(["npm", *step, *quick], cwd=folder, check=True, timeout=5 * PATIENCE)
    return folder / "dist" / "client.js"


def test_the_typescript_client_builds_from_the_schema_and_resumes(
    typescript_client, open_site, tmp_path
):
    site, other = open_site(), open_site()
    command = ("node", typescript_client, socket_url(site))
    other.submit(REPORT)
    missed = other.submit(RANT)

    with running(tmp_path / "output", *command, other.events()[0]["cursor"]) as printed:
        [replayed] = printed(1)
        break_connections(site)
        other.submit(HOAX)
        assert cursors(printed(2)) == cursors(other.events()[1:])

    assert (replayed["articleId"], replayed["label"]) == (missed["id"], missed["verdict"]["label"])
    assert_stops_on_a_foreign_cursor(*command, "nonsense")
