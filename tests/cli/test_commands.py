import json
import signal
import subprocess
import sys
from importlib.metadata import version

import psutil
import pytest
from typer.testing import CliRunner

from cli.main import app
from tests.harness import NEWSWEAVE, Client
from tests.stories import REPORT

pytestmark = pytest.mark.slow


def real_command(site, *arguments, **options):
    return site.command(*arguments, in_process=False, **options)


def test_check_gives_the_apis_verdict_for_a_file_as_windows_saves_it(site, tmp_path):
    (tmp_path / "story.txt").write_text(REPORT + "\r\n", encoding="utf-16")

    printed = json.loads(real_command(site, "check", tmp_path / "story.txt", "--json").stdout)

    article = site.submit(REPORT)
    assert (printed["id"], printed["verdict"]) == (article["id"], article["verdict"])


def test_check_prints_reasons_with_nothing_that_a_terminal_would_obey(site):
    site.review(site.token("reviewer"), site.submit(REPORT), "FAKE", "No \x1b[2Jsuch meeting.")

    printed = real_command(site, "check", "-", stdin=REPORT.encode()).stdout

    assert printed.startswith("FAKE (basis REVIEW")
    assert "such meeting." in printed
    assert "\x1b" not in printed


def test_mistakes_get_a_message_and_a_failing_status(site):
    add = ("users", "add", "ada", "--password-stdin")
    real_command(site, *add, stdin=b"long enough\r\n")
    port = site.url.rpartition(":")[2]

    assert site.sign("login", "ada", "long enough")["token"]
    assert "taken" in real_command(site, *add, stdin=b"long enough", status=1).stderr
    assert "Cannot read" in real_command(site, "check", "missing.txt", status=1).stderr
    assert "--port" in real_command(site, "serve", "--port", port, status=1).stderr
    assert "up to date" in real_command(site, "migrate").stdout
    wrong = real_command(site, "migrate", status=1, NEWSWEAVE_NEO4J_DATABASE="nosuch")
    assert "NEWSWEAVE_NEO4J_DATABASE" in wrong.stderr


@pytest.mark.parametrize(("workers", "stop"), [(1, signal.SIGINT), (2, signal.SIGTERM)])
def test_serve_prints_its_address_answers_and_stops_all_its_processes(site, workers, stop):
    command = [NEWSWEAVE, "serve", "--port", "0", "--workers", str(workers)]
    with subprocess.Popen(
        command, env=site.environment(), cwd=site.settings.home, stdout=subprocess.PIPE, text=True
    ) as server:
        try:
            url = next(line for line in server.stdout if "API" in line).split()[1]
            children = psutil.Process(server.pid).children(recursive=True)
            client = Client(url.removesuffix("/graphql"))
            with client.http:
                assert client.submit(REPORT)["verdict"]["reasons"]
                assert len(client.events()) == 1
                assert (
                    "GraphiQL" in client.http.get("/graphql", headers={"accept": "text/html"}).text
                )
        finally:
            server.send_signal(stop)
            server.communicate(timeout=60)

    assert url.startswith("http://127.0.0.1:")
    alive = psutil.wait_procs(children, timeout=10)[1]
    assert [child for child in alive if child.status() != psutil.STATUS_ZOMBIE] == []


def test_help_loads_nothing_that_only_a_running_command_needs():
    program = "import sys, cli.main; print(*sys.modules)"
    loaded = subprocess.check_output([sys.executable, "-c", program], text=True).split()

    assert "typer" in loaded
    assert not {"asyncio", "neo4j", "numpy", "pydantic", "strawberry"} & set(loaded)


def test_the_version_is_that_of_the_installed_package():
    done = CliRunner().invoke(app, ["--version"])

    assert (done.exit_code, done.output) == (0, f"newsweave {version('newsweave')}\n")
