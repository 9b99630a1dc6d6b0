import re
from pathlib import Path

import pytest
from typer.main import get_command

from cli.main import app
from tests.stories import RANT, REPORT
from tests.town import build_town

ROOT = Path(__file__).parents[1]
PAGES = [ROOT / "README.md", *sorted((ROOT / "docs").glob("*.md"))]


def examples(language):
    pattern = re.compile(rf"^```{language}\n(.*?)^```", re.MULTILINE | re.DOTALL)
    return [example for page in PAGES for example in pattern.findall(page.read_text())]


def test_every_graphql_example_runs(site):
    token = site.token("admin")
    article = site.submit(REPORT, token, url="https://herald.example/budget")
    check = site.add_fact_check(token, "The harbour of Norvale has been sold", "False")
    site.add_fact_check(token, "The ferry is free", "Four herrings", publisher="Norvale Checks")

    for example in examples("graphql"):
        if example.startswith("subscription"):
            with site.socket() as socket:
                socket.start(example, id=article["id"])
                site.await_subscribers()
                site.submit(f"A notice for {example}")
                assert socket.event()
            site.await_subscribers(0)
        else:
            answers = site.ask(example, token, id=article["id"], factCheckId=check["id"]).values()
            assert not any(isinstance(each, dict) and each.get("errors") for each in answers), (
                example
            )


def test_every_cypher_example_finds_something(site):
    build_town(site)
    site.import_rows([(RANT, f"https://{name}.example/2") for name in ("echo", "buzz")], "FAKE")

    for example in examples("cypher"):
        assert site.cypher(example), example


def commands(command, words=()):
    if not hasattr(command, "commands"):
        named = (flag for each in command.params for flag in (*each.opts, *each.secondary_opts))
        flags = {flag for flag in named if flag.startswith("--")}
        yield " ".join(words), flags
    for name, each in getattr(command, "commands", {}).items():
        yield from commands(each, (*words, name))


def flags_in(text):
    return set(re.findall(r"--[a-z-]+", text))


def test_the_manual_lists_every_command_with_its_flags():
    manual, importing = ((ROOT / f"docs/{n}.md").read_text() for n in ("settings", "importing"))
    file_flags = flags_in(" ".join(re.findall(r"^\| `(--\S+)", importing, re.MULTILINE)))
    listed = {}
    for name, rest in re.findall(r"^\| `([a-z-]+(?: [a-z][a-z-]*)?)(.*?)`", manual, re.MULTILINE):
        for short, full in re.findall(r"`([A-Z]+)` is `(.*?)`", manual):
            rest = rest.replace(short, full)
        listed.setdefault(name, set()).update(flags_in(rest) - file_flags)

    assert listed == {name: flags - file_flags for name, flags in commands(get_command(app))}


@pytest.mark.parametrize("page", PAGES, ids=lambda page: page.name)
def test_links_lead_somewhere(page):
    targets = re.findall(r"\]\((?!https?:)([^)#]+)", page.read_text())

    assert [target for target in targets if not (page.parent / target).exists()] == []
