from core.progress import silent
from graph.training.examples import decided
from tests.invariants import assert_last_events_are_the_verdicts, assert_sums_equal_traversal
from tests.stories import RANT, REPORT
from workflows.operations.rescore import RescoreReport, rescore


def test_rescoring_announces_what_changed_and_keeps_what_people_decided(open_site):
    site = open_site()
    editor = site.token("reviewer")
    rant = site.submit(RANT, editor, url="https://herald.example/rant")
    report = site.review(editor, site.submit(REPORT, editor, url="herald.example/a"), "REAL")
    site.settle()  # The review moves the source's trust, and with it the other article.
    assert site.run(rescore(site.services, silent)) == RescoreReport(articles=2, changed=0)
    start = site.events()[-1]["cursor"]

    done = site.command("rescore", NEWSWEAVE_METHOD__WEIGHTS="paper")

    assert "2 verdicts changed" in done.stdout
    assert [event["cause"] for event in site.events(after=start)] == ["rescored"] * 2
    assert site.article(rant)["verdict"]["score"] != rant["verdict"]["score"]
    assert site.article(report)["verdict"]["score"] == 1
    assert_sums_equal_traversal(site)
    assert_last_events_are_the_verdicts(site)


def test_only_what_people_decided_is_offered_for_training(site):
    editor = site.token("reviewer")
    site.submit(RANT)
    site.review(editor, site.submit("A muddle"), "UNCERTAIN")
    site.review(editor, site.submit(REPORT), "FAKE")

    [example] = site.run(decided(site.services.store))

    assert (example.text, example.fake) == (REPORT, True)
