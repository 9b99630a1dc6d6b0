from tests.stories import REPORT


def test_the_page_and_its_files_come_with_a_policy_that_allows_only_this_server(site):
    for path, kind in (
        ("/", "html"),
        ("/sources/a.example", "html"),
        ("/static/main.js", "script"),
    ):
        reply = site.http.get(path)
        rules = [rule.split() for rule in reply.headers["content-security-policy"].split(";")]

        assert (reply.status_code, kind in reply.headers["content-type"]) == (200, True)
        assert ["default-src", "'none'"] in rules
        assert {rule[1] for rule in rules} == {"'none'", "'self'", "'script'"}
    assert site.http.get("/no-such-view").status_code == 404


def test_the_comment_cursor_resumes_a_discussion_that_was_empty(site):
    article = site.submit(REPORT)
    cursor = site.ask("{ commentCursor }")["commentCursor"]
    given = {"articleId": article["id"], "text": "The minutes say the same."}
    site.mutate("postComment", "PostCommentInput", site.token(), "{ comment { id } }", **given)

    with site.socket() as socket:
        query = """subscription($a: ID!, $c: String) {
            commentPosted(articleId: $a, after: $c) { text }
        }"""
        socket.start(query, a=article["id"], c=cursor)

        assert socket.event() == {"text": given["text"]}
