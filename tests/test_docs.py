import re
from pathlib import Path

import pytest

from tests.stories import REPORT
from tests.town import build_town

ROOT = Path(__file__).parents[1]
PAGES = [ROOT / "README.md", *sorted((ROOT / "docs").glob("*.md"))]


def examples(language):
    pattern = re.compile(rf"^```{language}\n(.*?)^```", re.MULTILINE | re.DOTALL)
    return [example for page in PAGES for example in pattern.findall(page.read_text())]


def test_every_graphql_example_runs(site):
    token = site.token("admin")
    article = site.submit(REPORT, token, url="https://herald.example/budget")

    for example in examples("graphql"):
        if example.startswith("subscription"):
            with site.socket() as socket:
                socket.start(example, id=article["id"])
                site.await_subscribers()
                site.submit(f"A notice for {example}")
                assert socket.event()
            site.await_subscribers(0)
        else:
            answers = site.ask(example, token, id=article["id"]).values()
            assert not any(isinstance(each, dict) and each.get("errors") for each in answers), (
                example
            )


def test_every_cypher_example_finds_something(site):
    build_town(site)

    for example in examples("cypher"):
        assert site.cypher(example), example


@pytest.mark.parametrize("page", PAGES, ids=lambda page: page.name)
def test_links_lead_somewhere(page):
    targets = re.findall(r"\]\((?!https?:)([^)#]+)", page.read_text())

    assert [target for target in targets if not (page.parent / target).exists()] == []
