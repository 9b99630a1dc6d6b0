"""The names that a program can rely on, as they are today. Each is a line, so lists compare."""

import re
from enum import EnumType
from typing import Literal, get_args, get_origin

from pydantic import BaseModel
from typer.main import get_command

from api.app import create_app
from cli.main import app
from core.settings import Settings
from tests.releases.documented_graph import documented


def interface():
    return {
        "commands": [line for name, each in _commands() for line in _uses(name, each)],
        "settings": list(_settings(Settings, Settings.model_config["env_prefix"])),
        "routes": sorted(set(_routes())),
        "graph": [
            line
            for name, properties in documented().items()
            for line in (name, *(f"{name}.{each}" for each in properties))
        ],
    }


def required():
    """What each command cannot do without."""
    return {
        name: [spellings[0] for spellings, each in _parameters(command) if each.required]
        for name, command in _commands()
    }


def _commands(command=None, words=()):
    command = command or get_command(app)
    if not hasattr(command, "commands"):
        yield " ".join(words), command
    for name, each in getattr(command, "commands", {}).items():
        yield from _commands(each, (*words, name))


def _parameters(command):
    arguments = [each for each in command.params if each.param_type_name == "argument"]
    for each in command.params:
        if each in arguments:
            yield [f"ARGUMENT-{arguments.index(each) + 1}"], each
        else:
            value = "" if each.is_flag else " VALUE"
            yield [flag + value for flag in (*each.opts, *each.secondary_opts)], each


def _uses(name, command):
    yield name
    for spellings, parameter in _parameters(command):
        for spelling in spellings:
            yield f"{name} {spelling}"
            if parameter.multiple or parameter.nargs < 0:
                yield f"{name} {spelling} ..."
            if isinstance(kind := parameter.type_descriptor.annotation, EnumType):
                yield from (f"{name} {spelling}={choice.value}" for choice in kind)


def _settings(model, prefix):
    for field_name, field in model.model_fields.items():
        name, kind = prefix + field_name.upper(), field.annotation
        if isinstance(kind, type) and issubclass(kind, BaseModel):
            yield from _settings(kind, name + Settings.model_config["env_nested_delimiter"])
            continue
        yield name
        if get_origin(kind) is Literal:
            yield from (f"{name}={choice}" for choice in get_args(kind))


def _routes():
    for route in create_app(Settings(_env_file=None), None, None).routes:
        path = re.sub(r"\{.*?\}", "{}", route.path)
        for method in getattr(route, "methods", None) or [type(route).__name__]:
            yield f"{path} {method}"
