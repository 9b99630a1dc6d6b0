import json
from hashlib import sha256

import pytest

from api.persisted_queries import MOST_QUERIES, NotPersisted, PersistedQueries

GRAPHQL = "application/graphql-response+json"


def hashed(query):
    return {"persistedQuery": {"version": 1, "sha256Hash": sha256(query.encode()).hexdigest()}}


def test_only_the_queries_that_were_used_last_are_remembered():
    store, queries = PersistedQueries(), [f"{{ a{n} }}" for n in range(MOST_QUERIES + 1)]
    for query in queries:
        store.query(query, hashed(query))
        assert store.query(None, hashed(queries[0])) == queries[0]

    with pytest.raises(NotPersisted):
        store.query(None, hashed(queries[1]))


def test_a_hash_must_be_its_querys_and_gets_no_mutation_through_a_get(site):
    change = 'mutation { submitArticle(input: {text: "So"}) { errors { code } } }'

    forged = site.http.post("/graphql", json={"query": change, "extensions": hashed("{ me }")})
    site.http.post("/graphql", json={"query": change, "extensions": hashed(change)})
    by_get = site.http.get("/graphql", params={"extensions": json.dumps(hashed(change))})

    assert (forged.status_code, "not the hash" in forged.text) == (400, True)
    assert (by_get.status_code // 100, "mutations are not allowed" in by_get.text) == (4, True)


def test_a_batch_is_refused_as_a_batch(site):
    reply = site.http.post("/graphql", json=[{"query": "{ me { id } }"}] * 2)

    assert (reply.status_code, "Batched requests" in reply.text) == (400, True)


@pytest.mark.parametrize(
    ("accept", "status", "has_data"),
    [
        ("*/*", 200, True),
        (f"application/json, {GRAPHQL}", 200, True),
        (f"{GRAPHQL};q=0.5, application/json", 200, True),
        (f"{GRAPHQL}, application/json;q=0.9", 400, False),
    ],
)
def test_only_a_client_that_prefers_the_newer_type_gets_its_statuses(
    site, accept, status, has_data
):
    invalid, failing = (
        site.http.post("/graphql", json={"query": query}, headers={"accept": accept})
        for query in ("{ nothing }", "{ feeds { url } }")
    )

    assert (invalid.status_code, "data" in invalid.json()) == (status, has_data)
    assert (failing.status_code, failing.json()["data"]) == (200, None)


@pytest.mark.parametrize(
    ("query", "field"),
    [
        (
            "{ me { id } articles(first: 100) { nodes { votes(first: 100) { "
            "nodes { id choice comment castAt user { id } } } } } }",
            "articles.nodes.votes",
        ),
        (
            "{ articles { nodes { similar { kind } explanation { words { word } } } } }",
            "articles.nodes.explanation",
        ),
    ],
)
def test_a_refusal_for_cost_names_the_field_that_cost_most(site, query, field):
    assert f"`{field}` costs most" in site.error(query)["message"]
