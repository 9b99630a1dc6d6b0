"""The part of the graph that docs/graph.md makes public, and what a store holds of it."""

import json
import re
from pathlib import Path

PAGE = Path(__file__).parents[2] / "docs" / "graph.md"

_NAME = re.compile(r"`([A-Z]\w+)`")
_PROPERTY = re.compile(r"`([a-z]\w*)`")


def documented():
    """Each label and relationship type, with the properties that the page's table gives it."""
    page = PAGE.read_text()
    diagram = re.search(r"flowchart LR(.*?)```", page, re.DOTALL)[1]
    found = {name: set() for name in re.findall(r"\w+", diagram)}
    rows = dict(re.findall(r"^\| (.*?) \| (.*) \|$", page, re.MULTILINE))
    shared = {
        "the verdict": rows["the verdict"],
        "The same trust": rows["`Source`"].partition("its trust")[2],
    }
    for left, right in rows.items():
        for names, listed in zip(left.split(";"), right.partition(". ")[0].split(";"), strict=True):
            text = listed + "".join(more for phrase, more in shared.items() if phrase in listed)
            for name in _NAME.findall(names) or _NAME.findall(listed):
                found.setdefault(name, set()).update(_PROPERTY.findall(text))
    return {name: sorted(found[name]) for name in sorted(found)}


def held(site, public):
    """A line for each node and relationship that `public` names, with those properties alone."""
    nodes = site.cypher(
        "MATCH (n) RETURN elementId(n) AS key, labels(n) AS names, properties(n) AS held"
    )
    relationships = site.cypher(
        """
        MATCH (a)-[r]->(b)
        RETURN [type(r)] AS names, properties(r) AS held, [elementId(a), elementId(b)] AS ends
        """
    )
    shown = {node["key"]: _public_part(node, public) for node in nodes}
    rows = [each for each in shown.values() if each]
    for each in relationships:
        if row := _public_part(each, public):
            rows.append([*row, *(_identity(shown[end]) for end in each["ends"])])
    return sorted(json.dumps(row, default=str, sort_keys=True) for row in rows)


def _public_part(element, public):
    for name in sorted(public.keys() & element["names"]):
        return [name, {key: value for key, value in element["held"].items() if key in public[name]}]
    return None


def _identity(node):
    if node is None:
        return None
    name, properties = node
    keys = ("id", "domain", "slug", "ip", "url", "at")
    return [name, *[properties[key] for key in keys if key in properties][:1]]
