"""Reads the table in `routes`, and lists the routes that the site really has."""

from pathlib import Path
from typing import NamedTuple

from django.apps import apps
from django.urls import URLResolver, get_resolver


class Row(NamedTuple):
    route: str
    method: str
    rule: str
    things: dict  # by argument, where its name doesn't say
    query: str = ""
    also: tuple = ()  # what else those who are let in may get


def read_table():
    rows = []
    files = sorted(Path(__file__).with_name("routes").glob("*.txt"))
    for text in "\n".join(file.read_text() for file in files).splitlines():
        if words := text.partition("#")[0].split():
            rows += _model_rows(*words) if "." in words[0] else _route_rows(*words)
    return rows


def _route_rows(route, methods, rule, *extras):
    query = "".join(extra for extra in extras if extra.startswith("?"))
    also = tuple(extra[1:] for extra in extras if extra.startswith("+"))
    things = dict(extra.split("=") for extra in extras if extra[0] not in "?+")
    return [Row(route, method, rule, things, query, also) for method in methods.split(",")]


def _model_rows(label, view, add, change, delete):
    opts = apps.get_model(label)._meta
    pages = {  # the rule for GET, and for POST
        "changelist": (view, view),
        "add": (add, add),
        "change": (view, change),
        "delete": (delete, delete),
        "history": (view, view),
    }
    return [
        Row(f"admin:{opts.app_label}_{opts.model_name}_{page}", method, rule, {"object_id": opts.model_name})
        for page, rules in pages.items()
        for method, rule in zip(("GET", "POST"), rules, strict=True)
    ]


class Route(NamedTuple):
    name: str  # its pattern, if it has no name
    view: object
    arguments: tuple


def site_routes(patterns=None, namespace="", prefix="", arguments=()):
    for entry in get_resolver().url_patterns if patterns is None else patterns:
        pattern, taken = f"{prefix}{entry.pattern}", (*arguments, *entry.pattern.regex.groupindex)
        if isinstance(entry, URLResolver):
            inner = f"{namespace}{entry.namespace}:" if entry.namespace else namespace
            yield from site_routes(entry.url_patterns, inner, pattern, taken)
        elif entry.name:
            yield Route(namespace + entry.name, entry.callback, taken)
        elif not _leads_to_change_page(entry):
            yield Route(pattern, entry.callback, taken)


def _leads_to_change_page(entry):
    """Django gives each model in the admin a nameless route, which only redirects."""
    return getattr(entry.callback, "view_initkwargs", {}).get("pattern_name", "").endswith("_change")
