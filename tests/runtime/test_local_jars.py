import hashlib
import threading
from concurrent.futures import ThreadPoolExecutor
from dataclasses import replace
from http.server import BaseHTTPRequestHandler, ThreadingHTTPServer

import pytest
from jgo.maven import _core as maven

from core.errors import Refusal
from core.progress import silent
from graph.local.jars import Jar, fetch, server_jars

CONTENTS = {f"/org/example/{name}/1/{name}-1.jar": name.encode() * 9000 for name in "abc"}
JARS = [
    Jar(hashlib.sha256(content).hexdigest(), "org.example", path.split("/")[3], "1")
    for path, content in CONTENTS.items()
]
FIRST = next(iter(CONTENTS))


class Repository(BaseHTTPRequestHandler):
    def do_GET(self):
        content = CONTENTS.get(self.path)
        if content is None:
            self.send_error(404)
            return
        self.server.served.append(self.path)
        self.send_response(200)
        self.send_header("Content-Length", str(len(content)))
        self.end_headers()
        cut = self.path == FIRST and self.server.served.count(FIRST) <= self.server.cuts
        self.wfile.write(content[:8500] if cut else content)

    def log_message(self, *arguments):
        pass


@pytest.fixture
def repository(monkeypatch):
    with ThreadingHTTPServer(("127.0.0.1", 0), Repository) as server:
        server.served, server.cuts = [], 0
        address = f"http://127.0.0.1:{server.server_port}"
        monkeypatch.setattr(maven, "DEFAULT_REMOTE_REPOS", {"central": address})
        threading.Thread(target=server.serve_forever, args=[0.01]).start()
        yield server
        server.shutdown()


def holds_every_jar(library):
    return sorted(path.read_bytes() for path in library.iterdir()) == sorted(CONTENTS.values())


def test_the_list_holds_the_server_and_its_browser_under_distinct_names():
    jars = server_jars()
    assert {"neo4j", "neo4j-browser"} <= {jar.artifact for jar in jars}
    assert len({jar.name for jar in jars}) == len(jars)


def test_a_download_reports_progress_and_is_not_repeated(repository, tmp_path):
    steps = []
    library = fetch(JARS, tmp_path, lambda *step: steps.append(step))
    assert holds_every_jar(library)
    assert steps[-1] == ("Downloading Neo4j", 3, 3)
    assert fetch(JARS, tmp_path, silent) == library
    assert len(repository.served) == 3


def test_two_downloads_at_once_fetch_each_jar_once(repository, tmp_path):
    with ThreadPoolExecutor() as pool:
        libraries = list(pool.map(lambda _: fetch(JARS, tmp_path, silent), range(2)))
    assert all(map(holds_every_jar, libraries))
    assert len(repository.served) == 3


def test_a_jar_damaged_in_the_cache_is_the_only_one_fetched_again(repository, tmp_path):
    (fetch(JARS, tmp_path, silent) / JARS[0].name).write_bytes(b"damaged")
    assert holds_every_jar(fetch(JARS, tmp_path, silent))
    assert repository.served[3:] == [FIRST]


def test_a_download_that_is_cut_off_is_tried_again(repository, tmp_path):
    repository.cuts = 2
    assert holds_every_jar(fetch(JARS, tmp_path, silent))


def test_a_download_that_keeps_failing_is_explained_and_a_later_one_succeeds(repository, tmp_path):
    repository.cuts = 3
    with pytest.raises(Refusal, match=r"Could not download org.example-a-1.jar.*Check the network"):
        fetch(JARS, tmp_path, silent)
    assert holds_every_jar(fetch(JARS, tmp_path, silent))


def test_a_jar_with_the_wrong_checksum_is_refused_and_not_kept(repository, tmp_path):
    with pytest.raises(Refusal, match="SHA-256"):
        fetch([replace(JARS[0], sha256="0" * 64)], tmp_path, silent)
    assert not [path for path in tmp_path.rglob("*.jar") if path.is_file()]
