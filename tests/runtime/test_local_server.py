"""A boot is slow, so each test that needs one follows the server through several events."""

import os
import signal
import socket
import subprocess
import sys
import time
from contextlib import ExitStack, contextmanager
from ipaddress import ip_address
from urllib.parse import urlsplit

import httpx
import psutil
import pytest
from neo4j import GraphDatabase
from neo4j.exceptions import AuthError
from typer.testing import CliRunner

from cli.db import app
from core.connection import Connection
from core.errors import Refusal
from core.settings import Settings
from graph.local.first_start import prepare_store
from graph.local.log import log_file
from graph.local.ports import Ports, choose_ports
from graph.local.server import LocalServer, connected
from graph.local.state import State, read_state, write_state

COMMAND = """
import sys
from core.settings import Settings
from graph.local.server import connected

with connected(Settings(_env_file=None)) as connection:
    print(connection.uri, flush=True)
    sys.stdin.read()
"""


def listener(port=0):
    return socket.create_server(("127.0.0.1", port))


def free_ports():
    with listener() as one, listener() as other:
        return Ports(one.getsockname()[1], other.getsockname()[1])


@pytest.fixture
def settings(tmp_path, monkeypatch):
    """A home whose last server had unusual ports, and a pid that has since gone to this test."""
    home = tmp_path / "Zoë's home"
    (home / "neo4j").mkdir(parents=True)
    write_state(home / "neo4j", State(os.getpid(), free_ports(), "ready", kept=True))
    monkeypatch.setenv("NEWSWEAVE_HOME", str(home))
    monkeypatch.chdir(tmp_path)
    return Settings()


@pytest.fixture
def server(settings):
    server = LocalServer(settings)
    yield server
    server.stop()


@contextmanager
def command():
    """Another process, which uses the server until its input ends."""
    pipes = {"stdin": subprocess.PIPE, "stdout": subprocess.PIPE, "stderr": subprocess.PIPE}
    environment = os.environ | {"LC_ALL": "C"}
    with subprocess.Popen(
        [sys.executable, "-c", COMMAND], env=environment, text=True, **pipes
    ) as process:
        try:
            yield process
        finally:
            process.kill()


def launched(server, process):
    while not (pid := server.pid):
        assert process.poll() is None, process.stderr.read()
        time.sleep(0.05)
    return pid


def ask(connection, query, password=None):
    auth = (connection.user, password or connection.password)
    with GraphDatabase.driver(connection.uri, auth=auth) as driver:
        return driver.execute_query(query).records[0][0]


def db(*arguments):
    return CliRunner().invoke(app, arguments)


def test_the_server_demands_its_password_and_speaks_cypher_25(neo4j):
    language = "SHOW HOME DATABASE YIELD defaultLanguage"
    assert ask(neo4j, language) == "CYPHER 25"
    with pytest.raises(AuthError):
        ask(neo4j, "RETURN 1", password="neo4j")


def test_the_password_is_for_the_owner_of_the_home_alone(neo4j, base_settings):
    server = LocalServer(base_settings)
    assert server.password_file.read_text() == neo4j.password
    assert server.password_file.stat().st_mode & 0o077 == 0
    assert neo4j.password not in " ".join(psutil.Process(server.pid).cmdline())


def test_the_server_has_no_socket_beyond_loopback(neo4j, base_settings):
    sockets = psutil.Process(LocalServer(base_settings).pid).net_connections("inet")
    addresses = {ip_address(each.laddr.ip.removeprefix("::ffff:")) for each in sockets}
    assert addresses == {ip_address("127.0.0.1")}


def test_neo4j_browser_is_served_and_told_the_bolt_port(neo4j):
    page = neo4j.browser_url
    assert "Neo4j Browser" in httpx.get(page).text
    discovery = httpx.get(page.removesuffix("browser/"), headers={"Accept": "application/json"})
    assert discovery.json()["bolt_direct"] == neo4j.uri


@pytest.mark.slow
def test_commands_share_one_server_and_the_last_one_alive_stops_it(server):
    with ExitStack() as stack:
        starter = stack.enter_context(command())
        pid = launched(server, starter)
        leaver, victim, last = (stack.enter_context(command()) for _ in range(3))
        starter.kill()
        uris = {each.stdout.readline().strip() for each in (leaver, victim, last)}
        assert uris == {server.status().uri}

        leaver.communicate()
        victim.kill()
        victim.wait()
        assert (leaver.returncode, server.pid) == (0, pid)
        assert os.getsid(pid) == pid

        last.terminate()
        assert last.wait() == 128 + signal.SIGTERM
        assert server.pid is None


@pytest.mark.slow
def test_a_kept_server_survives_a_lost_port_and_restarts_with_address_and_data(server, settings):
    wanted = read_state(settings.home / "neo4j").ports
    with ExitStack() as rivals:

        def take_the_port_once_it_is_chosen(step, done=0, total=None):
            if server.pid and not taken:
                taken.append(rivals.enter_context(listener(wanted.bolt)))

        taken = []
        first = server.start(take_the_port_once_it_is_chosen)
    assert urlsplit(first.uri).port != wanted.bolt
    with connected(settings) as connection:
        ask(connection, "CREATE (note:Note {text: 'kept'}) RETURN note.text")
    assert server.status() == first
    assert first.browser_url in db("status").output

    assert "has stopped" in db("stop").output
    assert server.status() is None
    assert first.uri in db("start").output
    assert ask(first, "MATCH (note:Note) RETURN note.text") == "kept"


@pytest.mark.parametrize("number", [signal.SIGINT, signal.SIGTERM, signal.SIGHUP])
def test_a_command_interrupted_during_the_start_leaves_no_server(server, number):
    if signal.getsignal(number) is signal.SIG_IGN:
        pytest.skip("The tests were started with this signal ignored, and commands inherit that")
    with command() as process:
        pid = launched(server, process)
        process.send_signal(number)
        assert process.communicate()[0] == ""
    assert server.pid is None
    assert not psutil.pid_exists(pid) or psutil.Process(pid).status() == psutil.STATUS_ZOMBIE


def test_a_server_that_cannot_boot_is_refused_with_the_cause_from_its_log(server, settings):
    starved = LocalServer(settings.model_copy(update={"local_heap": "1m"}))
    with pytest.raises(Refusal, match=r"did not start: .*Too small maximum heap.*console\.log"):
        starved.start()
    assert server.pid is None


@pytest.mark.parametrize(("last_words", "kept"), [("Starting...", False), ("Started.", True)])
def test_a_new_store_is_made_again_only_if_it_never_came_up(tmp_path, last_words, kept):
    prepare_store(tmp_path)
    (tmp_path / "data" / "databases").mkdir()
    log_file(tmp_path).write_text(f"2026-01-01 00:00:00.000+0000 INFO  {last_words}\n")
    prepare_store(tmp_path)
    log_file(tmp_path).write_text("A later start, cut short")
    prepare_store(tmp_path)
    assert (tmp_path / "data" / "databases").exists() == kept


def test_a_pid_that_has_gone_to_another_process_is_left_alone(server):
    assert (server.pid, server.status(), server.stop()) == (None, None, False)
    assert db("status").exit_code == 1
    assert "was not running" in db("stop").output


def test_a_home_that_is_not_a_folder_is_refused(settings, tmp_path):
    (tmp_path / "file").touch()
    with pytest.raises(Refusal, match="NEWSWEAVE_HOME"):
        LocalServer(settings.model_copy(update={"home": tmp_path / "file"})).start()


def test_a_preferred_port_is_used_only_when_it_is_free(settings):
    preferred = free_ports()
    with listener(preferred.bolt):
        chosen = choose_ports(settings, preferred)
    assert chosen.bolt != preferred.bolt
    assert chosen.http == preferred.http


def test_a_port_in_the_settings_is_used_or_refused_but_never_replaced(settings):
    port = free_ports().http
    fixed = settings.model_copy(update={"local_http_port": port})
    assert choose_ports(fixed, free_ports()).http == port
    with listener(port), pytest.raises(Refusal, match=f"{port}.*NEWSWEAVE_LOCAL_HTTP_PORT"):
        choose_ports(fixed, free_ports())
    with pytest.raises(Refusal, match="a port of its own"):
        choose_ports(fixed.model_copy(update={"local_bolt_port": port}), free_ports())


def test_an_outside_server_needs_a_password_and_nothing_local(tmp_path):
    uri = "neo4j+s://graph.example"
    outside = {"_env_file": None, "home": tmp_path / "home", "neo4j_uri": uri}
    with connected(Settings(**outside, neo4j_password="p", neo4j_database="news")) as connection:
        assert connection == Connection(uri, "neo4j", "p", "news")
    with pytest.raises(Refusal, match="NEWSWEAVE_NEO4J_PASSWORD"), connected(Settings(**outside)):
        pass
    assert not (tmp_path / "home").exists()
