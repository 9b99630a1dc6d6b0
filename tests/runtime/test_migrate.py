import asyncio

import pytest

from core.errors import Refusal
from core.topics import TOPICS
from graph.runtime.migrate import applied, migrate
from migrations import all_migrations
from tests.stories import REPORT


def test_migrations_are_safe_to_run_again_and_from_two_starts_at_once(site):
    article = site.submit(REPORT)
    site.cypher("MATCH (m:Migration) DELETE m")
    store = site.services.store

    async def twice():
        await asyncio.gather(migrate(store), migrate(store))

    site.run(twice())

    assert len(site.run(applied(store))) == len(all_migrations())
    assert site.article(article) == article
    stored = site.cypher("MATCH (t:Topic) RETURN t.slug AS slug, t.name AS name")
    assert all({"slug": topic.slug, "name": topic.name} in stored for topic in TOPICS.values())


@pytest.mark.parametrize(("number", "word"), [(9999, "newer release"), (1, "unmodified")])
def test_a_store_that_this_release_did_not_make_is_refused(site, number, word):
    site.cypher("CREATE (:Migration {number: $number, checksum: 'other'})", number=number)
    try:
        with pytest.raises(Refusal, match=word):
            site.run(migrate(site.services.store))
    finally:
        site.cypher("MATCH (m:Migration {checksum: 'other'}) DELETE m")
