import csv
import io
import json
import threading
from concurrent.futures import ThreadPoolExecutor
from itertools import count

import pytest

from core.backups import HomeFile, Node, Origin
from core.errors import Refusal
from graph.runtime.migrate import applied, open_store
from graph.runtime.write_lock import write_lock
from migrations import all_migrations
from tests.harness import ARTICLE, empty, eventually
from tests.invariants import assert_last_events_are_the_verdicts
from tests.stories import REPORT, numbered
from tests.town import build_town
from workflows.articles.export_articles import export_articles, row_writer
from workflows.integrations.ledger import verify
from workflows.operations.backup_file import BackupReader, BackupWriter
from workflows.operations.backups import back_up, checked, restore_backup
from workflows.operations.doctor import check_graph

pytestmark = pytest.mark.slow

ORIGIN = Origin([[each.number, each.checksum] for each in all_migrations()], "2026-01-01")
ANSWERS = f"""{{
    articles(first: 30) {{ nodes {{ {ARTICLE} }} }}
    found: articles(filter: {{search: "bicycles"}}) {{ nodes {{ id }} }}
    me {{ id role }}
}}"""
ODDITIES = """{
    offset: datetime('2026-03-01T10:00:00.123456789Z'), day: date('2026-03-01'),
    zone: datetime('2026-03-01T10:00:00.000000001[UTC]'), span: duration('P1M2DT-3.000000004S'),
    twice: datetime('2026-10-25T02:30:00+01:00[Europe/Paris]'), clock: time('10:00+05:30'),
    local: [localdatetime('2026-03-01T10:00'), localdatetime('2026-03-02T10:00')],
    hour: localtime('10:00'), none: [], whole: 1.0, large: 9223372036854775807, far: 1.0 / 0,
    text: 'a\\nb\\u2028\\r"', raw: $raw, wide: [n IN range(1, 99) | 0.1], flags: [true, false],
    narrow: [n IN range(1, 99) | n / 4.0], zeros: [n IN range(1, 99) | 0.0],
    place: point({latitude: 1, longitude: 2}), corners: [point({x: 1, y: 2, z: 3})]
}"""


def written(*entries, passphrase=None):
    writer = BackupWriter(target := io.BytesIO(), passphrase)
    for entry in entries:
        writer.add(entry)
    writer.finish()
    return target.getvalue()


def opened(content, passphrase=None):
    reader = BackupReader(io.BytesIO(content))
    if passphrase:
        reader.unlock(passphrase)
    return checked(reader)


def backup_of(site):
    site.run(back_up(site.services.store, site.settings.home, target := io.BytesIO()))
    return opened(target.getvalue())


def put_back(site, backup, **options):
    return site.run(restore_backup(site.services.store, site.settings.home, backup, **options))


def faults(site):
    async def find():
        return [each async for each in check_graph(site.services.store, site.settings)]

    return site.run(find())


def test_a_restored_store_gives_the_same_answers_from_another_home(open_site, tmp_path):
    site, file, home = open_site(), tmp_path / "town.backup", tmp_path / "new"
    build_town(site)
    token = site.token()
    (site.settings.home / "secrets" / "neo4j-password").write_text("this server's own")
    (site.settings.home / "models" / "abc").mkdir(parents=True)
    (site.settings.home / "models" / "abc" / "weights.npz").write_bytes(b"\x00\xff")
    (site.settings.home / "anchors").mkdir()
    (site.settings.home / "anchors" / "1.json").write_text("{}")
    before = site.ask(ANSWERS, token), site.events()

    site.command("export", file, "--passphrase-stdin", stdin=b"open sesame\n")
    site.stop()
    empty(site.connection)
    site.command(
        "restore", file, "--passphrase-stdin", stdin=b"open sesame", NEWSWEAVE_HOME=str(home)
    )

    again = open_site(home=home)
    assert (again.ask(ANSWERS, token), again.events()) == before
    assert before[0]["found"]["nodes"]
    assert (home / "models" / "abc" / "weights.npz").read_bytes() == b"\x00\xff"
    assert (home / "anchors" / "1.json").read_text() == "{}"
    assert again.run(verify(again.services.store)) == []
    assert not (home / "secrets" / "neo4j-password").exists()
    assert (home / "secrets" / "secret-key").stat().st_mode & 0o077 == 0
    assert faults(again) == []


def test_labels_and_types_that_newsweave_does_not_know_come_back_exactly(open_site):
    site = open_site(worker=False)
    site.cypher(f"CREATE (:`Odd one`:Two {ODDITIES})-[:`IS IN` {ODDITIES}]->()", raw=b"\x00\xff")
    backup = backup_of(site)
    empty(site.connection)
    (site.settings.home / "secrets" / "secret-key").write_text("another store's")

    aside = put_back(site, backup)

    assert site.cypher(
        f"""
        MATCH (a:`Odd one`:Two)-[r:`IS IN`]->(b) WITH a, r, b, {ODDITIES} AS given
        RETURN [k IN keys(given) WHERE NOT coalesce(a[k] = given[k] AND r[k] = given[k], false)
                OR valueType(a[k]) <> valueType(given[k])] AS changed,
               size(keys(a)) - size(keys(given)) AS added, labels(b) + keys(b) AS bare
        """,
        raw=b"\x00\xff",
    ) == [{"changed": [], "added": 0, "bare": []}]
    assert (aside / "secrets" / "secret-key").read_text() == "another store's"


def test_a_backup_taken_among_writers_is_whole_and_loses_no_write(open_site):
    site, stop, numbers, stored = open_site(), threading.Event(), count(), []

    def write(token):
        while not stop.is_set() and (n := next(numbers)) < 21:
            stored.append(site.submit(numbered(n), token, url=f"https://s{n % 2}.example/{n}"))
            site.review(token, stored[-1], "FAKE")

    with ThreadPoolExecutor(3) as pool:
        writers = [pool.submit(write, site.token("reviewer")) for _ in range(3)]
        try:
            eventually(lambda: len(stored) > 5)
            acknowledged = list(stored)
            backup = backup_of(site)
            assert faults(site) == []
        finally:
            stop.set()
    assert [writer.result() for writer in writers] == [None] * 3
    assert all(site.article(each, "id") for each in stored)
    site.stop()
    empty(site.connection)
    site = open_site(worker=False)

    put_back(site, backup)

    assert faults(site) == []
    assert all(site.article(each, "id") for each in acknowledged)
    assert_last_events_are_the_verdicts(site)
    head = "MATCH (l:Ledger {name: 'verdicts'}) RETURN l.number AS n"
    assert site.cypher(head) == [{"n": len(site.events("cursor"))}]


def test_while_writers_are_held_off_reads_go_on_and_a_write_waits_or_is_told_to_retry(open_site):
    site, hasty = open_site(), open_site(neo4j_timeout_seconds=0.6, worker=False)
    article, hold = site.submit(REPORT), write_lock(site.services.store)

    with ThreadPoolExecutor(1) as pool:
        site.run(hold.__aenter__())
        try:
            waiting = pool.submit(site.submit, numbered(1))
            with pytest.raises(Refusal, match="backup") as refused:
                hasty.run(hasty.services.commit(lambda tx: tx.run("CREATE (:Lost)")))
            assert site.article(article, "id")
            assert not waiting.done()
        finally:
            site.run(hold.__aexit__(None, None, None))

    assert refused.value.retry_after
    assert site.article(waiting.result(), "id")
    assert site.cypher("MATCH (n:Lost) RETURN n") == []


def test_a_restore_refuses_a_store_in_use_but_takes_up_one_that_it_left_unfinished(open_site):
    site = open_site(worker=False)
    article = site.submit(REPORT)
    backup = backup_of(site)

    def die(*_):
        raise RuntimeError("killed")

    async def reopen():
        async with open_store(site.settings, site.connection) as store:
            return await applied(store)

    with pytest.raises(Refusal, match="not empty"):
        put_back(site, backup)
    assert site.article(article) == article
    empty(site.connection)
    with pytest.raises(RuntimeError):
        put_back(site, backup, progress=die)
    with pytest.raises(Refusal, match="restore` again"):
        site.run(reopen())
    put_back(site, backup)

    assert len(site.run(reopen())) == len(all_migrations())
    assert site.article(article) == article


def test_a_backup_from_an_older_release_is_migrated(open_site):
    site = open_site(worker=False)
    site.cypher("MATCH (n) WHERE n:Migration AND n.number > 3 OR n.name = 'comments' DELETE n")
    backup = backup_of(site)

    put_back(site, backup)

    assert len(backup.origin.migrations) == 3
    assert len(site.run(applied(site.services.store))) == len(all_migrations())
    assert site.cypher("MATCH (l:Ledger {name: 'comments'}) RETURN l.number AS n") == [{"n": 0}]


def test_any_cut_changed_byte_or_addition_is_refused():
    whole = written(ORIGIN, Node("1", ["Article"], {"text": "Hello"}))
    cut = [whole[:end] for end in range(len(whole))]
    changed = [whole[:at] + bytes([whole[at] ^ 1]) + whole[at + 1 :] for at in range(len(whole))]

    assert opened(whole).contents.nodes == 1
    for content in (*cut, *changed, whole + b"\n"):
        with pytest.raises(Refusal):
            opened(content)


@pytest.mark.parametrize(
    ("content", "cause"),
    [
        (b"id,text\n1,Hello\n", "not a Newsweave backup"),
        (written(ORIGIN).replace(b"format 1", b"format 2"), "newer release"),
        (written(Origin([[9999, ""]], "")), "newer release"),
        (written(Origin([[1, "other"]], "")), "not the one"),
        (written(ORIGIN, HomeFile("models/../../elsewhere", "")), "altered"),
        (written(ORIGIN, HomeFile("secrets/neo4j-password", "")), "altered"),
    ],
    ids=["foreign", "format", "migration", "checksum", "path", "password"],
)
def test_a_file_that_cannot_be_restored_is_refused_with_the_cause(content, cause):
    with pytest.raises(Refusal, match=cause):
        opened(content)


def test_only_its_passphrase_opens_an_encrypted_backup():
    nodes = [Node(str(n), [], {"text": "x" * 400_000}) for n in range(4)]
    whole = written(ORIGIN, *nodes, passphrase="caf\u00e9")

    assert opened(whole, "cafe\u0301").contents.nodes == 4
    with pytest.raises(Refusal, match="passphrase is wrong"):
        opened(whole, "cafe")
    with pytest.raises(Refusal, match="cut off"):
        opened(whole[:-20], "caf\u00e9")
    with pytest.raises(Refusal, match="not encrypted"):
        opened(written(ORIGIN), "caf\u00e9")


def test_articles_export_with_their_verdicts_and_formulas_stay_text(site, tmp_path):
    article = site.submit(f'@home, "they" said:\n{REPORT}', title="=1+1")
    lines = io.BytesIO()

    site.command("export", "articles", tmp_path / "all.csv")
    site.run(export_articles(site.services.store, row_writer(".jsonl", lines)))

    with (tmp_path / "all.csv").open(encoding="utf-8-sig", newline="") as table:
        [row] = csv.DictReader(table)
    line = json.loads(lines.getvalue())
    assert (row["title"], row["text"]) == ("'=1+1", f"'{article['text']}")
    assert (line["title"], line["text"]) == ("=1+1", article["text"])
    assert float(row["score"]) == line["score"] == article["verdict"]["score"]
    assert list(row) == list(line)
    with pytest.raises(Refusal, match="jsonl"):
        row_writer(".xlsx", lines)
