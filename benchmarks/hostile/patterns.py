"""Every regular expression of the project, with the ways in which it is applied."""

import ast
import re
from collections import defaultdict
from collections.abc import Iterator, Mapping
from dataclasses import dataclass
from importlib import import_module
from pathlib import Path
from typing import Any

import regex
from pygments.lexers.javascript import JavascriptLexer
from pygments.token import String

_ROOT = Path(__file__).parents[2]
_PACKAGES = ("api", "cli", "core", "graph", "ingest", "migrations", "ml", "trust", "workflows")
_ANCHORED = {"match", "fullmatch"}
_METHODS = _ANCHORED | {"search", "sub", "subn", "split", "findall", "finditer"}


@dataclass(frozen=True, slots=True)
class Expression:
    place: str
    source: str
    compiled: Any
    """None for JavaScript, whose `source` is a literal with its slashes and flags."""
    method: str = "findall"
    """The costliest way in which it is applied. One that is only matched is not searched for."""


def expressions() -> list[Expression]:
    found: dict[tuple[str, str], Expression] = {}
    for each in (*_in_python(), *_in_javascript()):
        found.setdefault((each.source, each.method), each)
    return list(found.values())


def _in_python() -> Iterator[Expression]:
    paths = [path for package in _PACKAGES for path in sorted((_ROOT / package).rglob("*.py"))]
    trees = {path.relative_to(_ROOT): ast.parse(path.read_text()) for path in paths}
    for path, tree in trees.items():
        if path.stem != "__main__":
            names = vars(
                import_module(".".join(path.with_suffix("").parts).removesuffix(".__init__"))
            )
            yield from _compiled(path, tree, names)
            yield from _inline(path, tree, names)


def _compiled(path: Path, tree: ast.AST, names: Mapping[str, Any]) -> Iterator[Expression]:
    uses = defaultdict(set)
    for node in ast.walk(tree):
        match node:
            case ast.Attribute(ast.Name(name), method):
                uses[name].add(method)
            case ast.Attribute(ast.IfExp(_, ast.Name(one), ast.Name(other)), method):
                uses[one].add(method)
                uses[other].add(method)
    for name, value in names.items():
        for pattern in _patterns_in(value) if not name.startswith("__") else ():
            yield _expression(f"{path} {name}", pattern, uses[name] & _METHODS)


def _patterns_in(value: object) -> Iterator[Any]:
    if isinstance(value, re.Pattern | regex.Pattern):
        yield value
    elif isinstance(value, dict | list | tuple):
        for each in value.values() if isinstance(value, dict) else value:
            yield from _patterns_in(each)


def _inline(path: Path, tree: ast.AST, names: Mapping[str, Any]) -> Iterator[Expression]:
    known = {each.pattern for value in names.values() for each in _patterns_in(value)}
    in_functions = {
        id(inner)
        for node in ast.walk(tree)
        if isinstance(node, ast.FunctionDef | ast.AsyncFunctionDef | ast.ClassDef)
        for inner in ast.walk(node)
    }
    for node in ast.walk(tree):
        match node:
            case ast.Call(
                ast.Attribute(ast.Name("re" | "regex" as engine), method), [first, *rest]
            ):
                if method in _METHODS or (method == "compile" and id(node) in in_functions):
                    flags = sum(_value(each, names) for each in rest if _is_flag(each))
                    pattern = names[engine].compile(_value(first, names), flags)
                    yield _expression(f"{path}:{node.lineno}", pattern, {method})
            case ast.keyword("pattern", given) if (source := _value(given, names)) not in known:
                yield _expression(f"{path}:{node.lineno}", re.compile(source), set())


def _is_flag(node: ast.expr) -> bool:
    return bool(re.fullmatch(r"(?:re(?:gex)?\.\w+(?: \| )?)+", ast.unparse(node)))


def _value(node: ast.expr, names: Mapping[str, Any]) -> Any:
    """A letter stands for each variable that has a value only while its function runs."""
    local = {each.id: "a" for each in ast.walk(node) if isinstance(each, ast.Name)}
    return eval(ast.unparse(node), {**local, **names})


def _expression(place: str, pattern: Any, methods: set[str]) -> Expression:
    source = pattern.pattern
    method = min(methods) if methods and methods <= _ANCHORED else "findall"
    return Expression(
        place, source if isinstance(source, str) else source.decode(), pattern, method
    )


def _in_javascript() -> Iterator[Expression]:
    for folder in ("web", "extension"):
        for path in sorted((_ROOT / folder).rglob("*.js")):
            for kind, token in JavascriptLexer().get_tokens(path.read_text()):
                if kind is String.Regex:
                    yield Expression(str(path.relative_to(_ROOT)), token, None)
