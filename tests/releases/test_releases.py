"""What each release promised still holds. See docs/architecture.md."""

import asyncio
import json
from collections import Counter
from importlib.metadata import version
from pathlib import Path

import pytest
from graphql import build_schema, find_breaking_changes
from standardwebhooks import Webhook

from api.executable_schema import schema
from tests.harness import eventually
from tests.releases.documented_graph import held
from tests.releases.interface import interface, required
from tests.releases.program import answer, differences
from tests.releases.readings import readings
from tests.releases.restoring import ENCRYPTED, PASSPHRASE, addresses, restored
from workflows.integrations.webhook_delivery import deliver
from workflows.operations.backup_file import BackupReader
from workflows.operations.backups import checked
from workflows.operations.doctor import check_graph

pytestmark = pytest.mark.slow

RELEASES = sorted(Path(__file__).parent.glob("[0-9]*/"))


@pytest.fixture(params=RELEASES, ids=lambda folder: folder.name)
def release(request):
    return request.param


@pytest.fixture
def opened(release, tmp_path, neo4j, models):
    with restored(release, tmp_path / "home", neo4j, models) as servers:
        yield servers


def recorded(release, name):
    return json.loads((release / f"{name}.json").read_text())


async def faults(site):
    return [each async for each in check_graph(site.services.store, site.settings)]


def test_this_version_has_its_folder():
    assert version("newsweave") in [each.name for each in RELEASES], "Run scripts/add-release."


def test_the_schema_has_no_breaking_change(release):
    old = build_schema((release / "schema.graphql").read_text())

    changes = find_breaking_changes(old, build_schema(schema.as_str()))

    assert [change.description for change in changes] == []


def test_no_command_flag_setting_route_or_documented_label_is_gone(release):
    old, new = recorded(release, "interface")["names"], interface()

    assert [line for part in old for line in old[part] if line not in new[part]] == []


def test_no_command_needs_more_than_it_did(release):
    old, new = recorded(release, "interface")["required"], required()

    assert [(name, each) for name in old for each in new[name] if each not in old[name]] == []


def test_an_encrypted_backup_opens_with_its_passphrase(release):
    with (release / ENCRYPTED).open("rb") as source:
        reader = BackupReader(source)
        reader.unlock(PASSPHRASE)

        assert checked(reader).contents.nodes > 0


def test_the_backup_gives_back_its_graph_and_models_that_read_as_they_did(release, opened):
    site, _ = opened
    graph, models = recorded(release, "graph"), recorded(release, "models")

    rows = Counter(held(site, graph["documented"]))
    read = readings(site.settings.home, models["texts"])

    assert Counter(map(json.dumps, graph["rows"])) - rows == Counter()
    assert site.run(faults(site)) == []
    assert list(differences(models["readings"], read)) == []


def test_a_program_gets_the_answers_that_it_got(release, opened):
    site, outside = opened
    program = recorded(release, "program")
    known = program["known"] | addresses(outside)

    for step in program["steps"]:
        given = answer(site, step, known)

        assert list(differences(step["answer"], given)) == [], step | {"answer": given}


def test_a_stored_webhook_sends_the_same_bodies_under_the_same_secret(release, opened):
    site, outside = opened
    webhook = recorded(release, "webhook")
    site.cypher("MATCH (w:Webhook) SET w.url = $url", url=addresses(outside)["hookUrl"])
    site.act("resumeWebhook", webhook["token"], id=webhook["id"], after=webhook["after"])

    delivering = asyncio.run_coroutine_threadsafe(deliver(site.services), site.loop)
    try:
        eventually(lambda: outside.requests)
        eventually(lambda: site.cypher("MATCH (w:Webhook {held: false}) RETURN w.id"))
    finally:
        delivering.cancel()

    verify = Webhook(webhook["secret"]).verify
    sent = [
        {"id": each.headers["webhook-id"], "body": verify(each.body, dict(each.headers))}
        for each in outside.requests
    ]
    assert list(differences(webhook["deliveries"], sent)) == []
