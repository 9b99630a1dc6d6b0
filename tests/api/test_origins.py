import pytest
from websockets.exceptions import InvalidStatus

from core.errors import Refusal
from core.settings import load_settings


@pytest.mark.parametrize("given", ["localhost:5173", "HTTP://localhost:5173/", "a.example, *"])
def test_an_origin_as_people_type_it_works_over_http_and_websocket_alike(open_site, given):
    site = open_site(cors_origins=given)

    def allowed(origin):
        reply = site.http.post(
            "/graphql", json={"query": "{ me { id } }"}, headers={"origin": origin}
        )
        try:
            with site.socket({"origin": origin}):
                connects = True
        except InvalidStatus:
            connects = False
        return ["access-control-allow-origin" in reply.headers, connects]

    assert allowed("http://localhost:5173") == [True, True]
    assert allowed("http://localhost:5174") == ["*" in given] * 2


@pytest.mark.parametrize("given", ["https://a.example/app", "https://*.a.example"])
def test_what_is_no_origin_is_refused_by_name(monkeypatch, given):
    monkeypatch.setenv("NEWSWEAVE_CORS_ORIGINS", given)

    with pytest.raises(Refusal, match=r"NEWSWEAVE_CORS_ORIGINS.*is not an origin"):
        load_settings()
