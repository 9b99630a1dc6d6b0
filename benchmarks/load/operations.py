"""What the clients ask, and the settings of the server that they ask."""

Figures = dict[str, float]

# Requests are counted as on any site, for clients whom a proxy names, but no limit is reached.
SERVER = {
    "NEWSWEAVE_RATE_LIMITS": "on",
    "NEWSWEAVE_TRUSTED_PROXIES": "127.0.0.1",
    "NEWSWEAVE_REQUESTS_PER_MINUTE": "1000000",
    "NEWSWEAVE_SUBMISSIONS_PER_MINUTE": "1000000",
    "NEWSWEAVE_VOTES_PER_MINUTE": "1000000",
}

_VERDICT = "id title requestCount verdict { label score basis reasons }"
AT_URL = f"query($url: String!) {{ article(url: $url) {{ {_VERDICT} }} }}"
SUBMIT = f"""mutation($input: SubmitArticleInput!) {{
    submitArticle(input: $input) {{ article {{ {_VERDICT} }} errors {{ code }} }}
}}"""
VOTE = """mutation($id: ID!) {
    castVote(input: {articleId: $id, choice: FAKE}) {
        article { verdict { label } } errors { code }
    }
}"""
PAGE = """query($after: String!) {
    articles(first: 20, after: $after) { nodes {
        id title verdict { label score }
        source { domain trust { score articleCount } }
        consensus { total dominant shares { choice count percent } }
        votes(first: 5) { nodes { id choice castAt } }
    } }
}"""
SCANNING = {
    "stats": "{ stats { articles votes sources verdicts { fake } byDay { day } } }",
    "a common word": f'{{ articles(filter: {{search: "said"}}) {{ nodes {{ {_VERDICT} }} }} }}',
    "a rare filter": f"""{{
        articles(filter: {{topic: "weird", bases: [REVIEW]}}) {{ nodes {{ {_VERDICT} }} }}
    }}""",
    "a very large source": f"""{{
        source(domain: "paper-0.example") {{ articles {{ nodes {{ {_VERDICT} }} }} }}
    }}""",
}
"""Reads that would go through the whole store if nothing spared them that."""
