import gzip
from base64 import b64encode

from tests.harness import ERRORS

IMPORTS = "{ imports { state progress imported leftOut error badRows { line } } }"


def send(site, token, kind, content, name="a.csv", **flags):
    given = {"kind": kind, "name": name, "content": b64encode(content).decode()} | flags
    return site.mutate("importFile", "ImportFileInput", token, f"{{ {ERRORS} }}", **given)["errors"]


def test_every_kind_of_file_is_imported_by_whichever_server_has_a_worker(open_site):
    site = open_site(worker=False)
    admin, dated = site.token("admin"), b"text,date\nA notice,01/02/2024\n"
    for kind, content, flags in (
        ("ARTICLES", dated, {}),
        ("ARTICLES", dated, {"dateOrder": "dmy", "label": "FAKE"}),
        ("FACT_CHECKS", gzip.compress(b"claim,rating\nTea cures,False\n,False\n"), {}),
        ("SOURCES", b"0.0.0.0 a.example\n", {"rating": 0.2}),
        ("REFERENCES", b"Norvale has one bridge.", {"name": "../../facts.txt"}),
    ):
        assert send(site, admin, kind, content, **flags) == []
    assert {each["state"] for each in site.ask(IMPORTS, admin)["imports"]} == {"WAITING"}

    open_site().settle()

    refused, *done = site.ask(IMPORTS, admin)["imports"][::-1]
    assert (refused["state"], "--date-order" in refused["error"]) == ("REFUSED", True)
    assert [(each["state"], each["progress"], each["imported"]) for each in done] == [
        ("DONE", 1, 1)
    ] * 4
    assert done[1]["badRows"] == [{"line": 3}]
    assert site.cypher("MATCH (i:Import) WHERE i.content IS NOT NULL RETURN i.id") == []


def test_only_an_admin_may_send_a_large_body_and_mistakes_are_named(open_site):
    site = open_site(worker=False)
    admin = site.token("admin")

    refused = site.post("{ me { id } }", site.token("reviewer"), padding="a" * 3_000_000)

    assert refused.status_code == 413
    assert send(site, admin, "SOURCES", b"a" * 3_000_000) == []
    assert send(site, admin, "SOURCES", b"a" * (20 * 2**20 + 1))[0]["code"] == "TOO_LARGE"
    assert send(site, admin, "ARTICLES", b"", dateOrder="ymd")[0]["field"] == "dateOrder"
