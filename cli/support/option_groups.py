"""Options that several commands share. Typer itself reads them only from a function's signature."""

from collections.abc import Callable
from dataclasses import is_dataclass
from functools import wraps
from inspect import Parameter, Signature, signature


def with_groups(command: Callable[..., None]) -> Callable[..., None]:
    """Expose a dataclass parameter's fields as Typer options, and rebuild it for the call."""
    groups: dict[str, type] = {}
    shown: list[Parameter] = []
    for name, parameter in signature(command).parameters.items():
        group = parameter.annotation
        if isinstance(group, type) and is_dataclass(group):
            groups[name] = group
            shown += signature(group).parameters.values()
        else:
            shown.append(parameter)

    @wraps(command)
    def run(**given: object) -> None:
        for name, group in groups.items():
            given[name] = group(**{each: given.pop(each) for each in signature(group).parameters})
        command(**given)

    flat = Signature([each.replace(kind=Parameter.KEYWORD_ONLY) for each in shown])
    vars(run)["__signature__"] = flat
    run.__annotations__ = {each.name: each.annotation for each in shown}
    return run
