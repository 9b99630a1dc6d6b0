"""One real Neo4j for the run, emptied before each test that uses it, and a real server on it."""

import asyncio
import os
from contextlib import ExitStack
from importlib.util import find_spec
from pathlib import Path

import hypothesis
import pytest

from core.settings import Settings
from graph.local import config
from graph.local.server import LocalServer, connected
from graph.runtime.migrate import open_store
from ml.embedding import load_embedder
from ml.extra import has_extra
from ml.stance import StanceModel
from tests.harness import Site, declare_names, empty, free_port
from workflows.runtime.models import load_models

hypothesis.settings.register_profile("seeded", derandomize=True, deadline=None, database=None)
hypothesis.settings.load_profile("seeded")

# A developer's own settings must never point a test, which empties its store, at real data.
KEPT_HOME = os.environ.get("NEWSWEAVE_TEST_HOME")
for name in [name for name in os.environ if name.startswith("NEWSWEAVE_")]:
    if name != "NEWSWEAVE_CACHE":
        del os.environ[name]

# Java's optimising compiler takes a core for minutes, which a run this short never earns back.
# The jars were checked by their hashes, so their classes need no verifying.
os.environ["JDK_JAVA_OPTIONS"] = (
    "-XX:TieredStopAtLevel=1 -XX:ReservedCodeCacheSize=256m "
    "-XX:+UnlockDiagnosticVMOptions -XX:-BytecodeVerificationRemote"
)
# The tests' matrices are small, and idle BLAS threads spin on the cores that Neo4j needs.
os.environ.setdefault("OPENBLAS_NUM_THREADS", "1")
# Nor does it need short pauses, which cost processor time. These follow the server's own options.
os.environ["_JAVA_OPTIONS"] = "-XX:-UseG1GC -XX:+UseSerialGC"
# Planning statements is much of a run, and a store that is always being emptied invites it.
config.REPLAN_INTERVAL = "1h"
# These restart Neo4j or change its indexes, after which it plans every statement anew.
LAST = ["test_scale_out", "test_backups", "test_releases", "test_doctor", "test_outage"]
EXTRAS = ("transformers", "ethereum", "images")


@pytest.hookimpl(tryfirst=True)
def pytest_collection_modifyitems(items):
    for item in items:
        fixtures = set(item.fixturenames)
        if "neo4j" in fixtures:
            item.add_marker("neo4j")
        if "browser" in fixtures or any(map(item.get_closest_marker, EXTRAS)):
            item.add_marker("slow")
    items.sort(key=lambda item: LAST.index(item.path.stem) if item.path.stem in LAST else -1)


def pytest_runtest_setup(item):
    if item.get_closest_marker("transformers") and not has_extra():
        pytest.skip("needs the transformers extra, which `scripts/test --all` installs")
    if item.get_closest_marker("images") and not find_spec("rapidocr"):
        pytest.skip("needs the images extra, which `scripts/test --all` installs")


@pytest.fixture(scope="session")
def base_settings(tmp_path_factory):
    # So named, it is also the demo's home, and the tutorial needs no Neo4j of its own.
    home = Path(KEPT_HOME or tmp_path_factory.mktemp("home")) / "demo"
    # A kept server has its ports already, and must come back on them after a test stops it.
    ports = {} if KEPT_HOME else {"local_bolt_port": free_port(), "local_http_port": free_port()}
    changed = {"refit_seconds": 0.3, "gather_seconds": 0.2, "feed_pause_seconds": 0}
    # No link in a test's text is opened, unless the test serves it and asks for that.
    changed["links_fetched"] = 0
    # Nor are the real starter set's addresses.
    changed["starter_file"] = tmp_path_factory.mktemp("starter") / "empty.toml"
    changed["starter_file"].touch()
    return Settings(_env_file=None, home=home, rate_limits=False, **changed, **ports)


@pytest.fixture(scope="session")
def neo4j(base_settings):
    if KEPT_HOME:
        LocalServer(base_settings).start()
    with connected(base_settings) as connection:

        async def migrate():
            async with open_store(base_settings, connection):
                pass

        asyncio.run(migrate())
        declare_names(connection)
        yield connection
    if not KEPT_HOME:
        # A test that restarts the server leaves it marked to be kept up.
        LocalServer(base_settings).stop()


@pytest.fixture(scope="session")
def models(base_settings):
    return load_models(base_settings)


@pytest.fixture(scope="session")
def stance_model(base_settings):
    return StanceModel(base_settings)


@pytest.fixture(scope="session")
def multilingual_embedder(base_settings):
    return load_embedder(base_settings.model_copy(update={"embedding_model": "multilingual"}))


@pytest.fixture
def open_site(base_settings, neo4j, models, tmp_path):
    """Starts a server with some settings changed. A test's servers share one store and home."""
    empty(neo4j)
    with ExitStack() as stack:

        def start(connection=neo4j, models=models, **changes):
            values = base_settings.model_dump() | {"home": tmp_path / "home"} | changes
            return stack.enter_context(Site(Settings(_env_file=None, **values), connection, models))

        yield start


@pytest.fixture
def site(open_site):
    return open_site()
