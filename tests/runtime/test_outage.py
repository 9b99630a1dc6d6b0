import psutil
import pytest

from graph.local.server import LocalServer
from tests.harness import eventually
from tests.stories import RANT, REPORT

pytestmark = pytest.mark.slow

COUNT = "{ articles { totalCount } }"


def test_with_neo4j_down_callers_get_unavailable_and_service_resumes_by_itself(site, base_settings):
    site.submit(REPORT)
    server = LocalServer(base_settings)

    with site.socket() as socket:
        socket.subscribe()
        site.await_subscribers()
        server.stop()
        try:
            assert site.error(COUNT)["code"] == "UNAVAILABLE"
            assert site.try_submit(text=RANT)["errors"][0]["code"] == "UNAVAILABLE"
            assert site.http.get("/readyz").status_code == 503
            assert site.http.get("/healthz").status_code == 200
        finally:
            server.start()
        eventually(lambda: site.http.get("/readyz").status_code == 200)
        article = site.submit(RANT)

        assert socket.event()["article"]["id"] == article["id"]
    assert site.ask(COUNT)["articles"]["totalCount"] == 2


def test_a_frozen_neo4j_is_unavailable_too(open_site, base_settings):
    site = open_site(neo4j_timeout_seconds=2)
    process = psutil.Process(LocalServer(base_settings).pid)

    process.suspend()
    try:
        error = site.error(COUNT)
    finally:
        process.resume()

    assert error["code"] == "UNAVAILABLE"
    assert "NEWSWEAVE_NEO4J_TIMEOUT_SECONDS" in error["message"]
    assert eventually(lambda: site.post(COUNT).json().get("data"))
