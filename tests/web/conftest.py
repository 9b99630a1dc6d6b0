"""Chromium, pointed at the `site` fixture and at nothing else."""

import shutil
from urllib.parse import urlsplit

import pytest
from playwright.sync_api import expect, sync_playwright

from tests.harness import PATIENCE

QUIET = [
    "--disable-background-networking",
    "--disable-component-update",
    "--disable-quic",
    "--host-resolver-rules=MAP * ~NOTFOUND, EXCLUDE 127.0.0.1",
]


# Playwright keeps an event loop running in this thread, where other tests need `asyncio.run`.
# So it lasts for one module, and starts after `neo4j`, which needs that too.
@pytest.fixture(scope="module")
def browser(neo4j):
    if (chromium := shutil.which("chromium")) is None:
        pytest.skip("needs `chromium` on PATH")
    expect.set_options(timeout=PATIENCE * 1000)
    with sync_playwright() as playwright:
        yield playwright.chromium.launch(executable_path=chromium, args=QUIET)


@pytest.fixture
def complaints():
    """What the console has said. A test that provokes an error clears it."""
    said = []
    yield said
    assert said == []


@pytest.fixture
def visit(browser, site, complaints):
    """Opens a path in a window of its own, signed in with `token` if there is one."""
    contexts = []

    def refuse(route):
        complaints.append(f"asked for {route.request.url}")
        route.abort()

    def open_page(path, token=None, prepare=lambda page: None):
        stored = [{"name": "newsweave.token", "value": token}] if token else []
        state = {"cookies": [], "origins": [{"origin": site.url, "localStorage": stored}]}
        context = browser.new_context(base_url=site.url, storage_state=state)
        contexts.append(context)
        context.set_default_timeout(PATIENCE * 1000)
        context.route(lambda url: urlsplit(url).hostname != "127.0.0.1", refuse)
        page = context.new_page()
        page.on("pageerror", lambda error: complaints.append(str(error)))
        page.on("console", lambda line: line.type == "error" and complaints.append(line.text))
        prepare(page)
        page.goto(path)
        return page

    yield open_page
    for context in contexts:
        context.close()
