import argon2
import jwt
import pytest
from websockets.exceptions import ConnectionClosed

ME = "{ me { username role reputation } }"


def test_an_account_signs_in_under_any_letter_case_and_its_name_is_then_taken(site):
    site.sign("register", "Zoë", "correct horse")

    token = site.sign("login", " ZOE\u0308 ", "correct horse")["token"]

    assert site.ask(ME, token)["me"] == {"username": "Zoë", "role": "READER", "reputation": 0.25}
    assert site.ask(ME)["me"] is None
    assert site.sign("register", "zoë", "another one")["errors"][0]["code"] == "TAKEN"
    [stored] = site.cypher("MATCH (u:User) RETURN u.passwordHash AS hash")
    assert stored["hash"].startswith("$argon2id$")


@pytest.mark.parametrize(
    ("name", "password", "field"),
    [
        ("ada", "short", "password"),
        (" \u200b", "long enough", "username"),
        ("a" * 65, "long enough", "username"),
    ],
)
def test_a_bad_name_or_password_is_named(site, name, password, field):
    assert site.sign("register", name, password)["errors"][0]["field"] == field


def test_an_unknown_name_costs_the_same_hashing_and_gets_the_same_answer(site, monkeypatch):
    site.sign("register", "ada", "correct horse")
    verify, costs = argon2.PasswordHasher.verify, []

    def watched(hasher, stored, password):
        costs.append(argon2.extract_parameters(stored))
        return verify(hasher, stored, password)

    monkeypatch.setattr(argon2.PasswordHasher, "verify", watched)
    wrong, unknown = (site.sign("login", name, "wrong horse") for name in ("ada", "nobody"))

    assert wrong == unknown
    assert wrong["errors"][0]["code"] == "UNAUTHENTICATED"
    assert len(costs) == 2
    assert costs[0] == costs[1]


def test_expired_forged_and_garbled_tokens_are_refused(site):
    claims = {"sub": site.user().id, "ver": 0, "exp": 2**32}
    tokens = [
        jwt.encode(claims | {"exp": 1}, site.services.secret),
        jwt.encode(claims, "another secret, long enough to be a key"),
        jwt.encode(claims, None, algorithm="none"),
        "garbage",
    ]

    assert site.ask(ME, jwt.encode(claims, site.services.secret))["me"]
    assert [site.error(ME, token)["code"] for token in tokens] == ["UNAUTHENTICATED"] * 4
    assert "expired" in site.error(ME, tokens[0])["message"]


def test_a_socket_takes_its_token_from_the_connection_parameters(site):
    with site.socket(Authorization=f"Bearer {site.token('admin')}") as socket:
        socket.start(ME)
        assert socket.event()["role"] == "ADMIN"
    with pytest.raises(ConnectionClosed, match="4403"), site.socket(authorization="Bearer no"):
        pass


def test_login_is_rate_limited_and_says_when_to_retry(open_site):
    site = open_site(rate_limits=True, logins_per_minute=2)

    errors = [site.sign("login", f"name{n}", "wrong horse")["errors"][0] for n in range(3)]

    assert [error["code"] for error in errors] == ["UNAUTHENTICATED"] * 2 + ["RATE_LIMITED"]
    assert "Try again in" in errors[2]["message"]
