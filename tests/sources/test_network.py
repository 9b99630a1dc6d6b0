import networkx

from tests.town import build_town

NETWORK = """query($depth: Int! = 2, $limit: Int! = 50) {
    sourceNetwork(domain: "echo.example", depth: $depth, limit: $limit) {
        truncated nodes { id name cluster } edges { kind start end count }
} }"""


def test_the_network_is_bounded_clustered_and_exported(site, tmp_path):
    build_town(site)

    near, far, cut = (
        site.ask(NETWORK, **variables)["sourceNetwork"]
        for variables in ({"depth": 1}, {}, {"limit": 3})
    )
    site.command("export", "network", tmp_path / "net.graphml")

    clusters = {node["name"]: node["cluster"] for node in far["nodes"]}
    assert clusters["echo.example"] == clusters["buzz.example"] != clusters["norvaleherlad.example"]
    assert "norvaleherlad.example" not in {node["name"] for node in near["nodes"]}
    assert {e["kind"] for e in far["edges"]} == {
        "COPIES",
        "USES",
        "LINKS_TO",
        "RESOLVES_TO",
        "IMITATES",
    }
    assert (len(cut["nodes"]), cut["truncated"], far["truncated"]) == (3, True, False)
    assert {e[end] for e in cut["edges"] for end in ("start", "end")} == {
        n["id"] for n in cut["nodes"]
    }
    assert site.error(NETWORK, depth=9)["field"] == "depth"
    exported = networkx.read_graphml(tmp_path / "net.graphml")
    assert exported.has_edge("source_buzz.example", "source_echo.example")
    assert exported.nodes["source_norvaleherald.example"]["trust"] > 0.8
