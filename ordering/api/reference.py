"""The OpenAPI document, and a page made from it that needs no script."""

from functools import cache
from typing import Any

from django.http import HttpRequest, HttpResponse
from django.template.loader import render_to_string
from django.urls import reverse
from django.views.decorators.http import require_safe
from pydantic import TypeAdapter

from ordering.api.headers import answer
from ordering.api.problems import Problem
from ordering.api.routing import api
from rbac.access import public

Schema = dict[str, Any]
LIMITS = {
    "minimum": "at least {}",
    "maximum": "at most {}",
    "maxLength": "at most {} characters",
    "maxItems": "at most {} items",
    "default": "{} by default",
}


@cache
def openapi_document() -> Schema:
    document = api.get_openapi_schema(path_prefix=reverse("api:openapi").removesuffix("openapi.json"))
    problem = TypeAdapter(Problem).json_schema(ref_template="#/components/schemas/{model}")
    document["components"]["schemas"] |= problem.pop("$defs") | {"Problem": problem}
    del document["components"]["schemas"]["Filters"]  # its fields are listed as parameters
    return document


@public
@require_safe
def openapi(request: HttpRequest) -> HttpResponse:
    return answer(openapi_document())


@public
@require_safe
def reference(request: HttpRequest) -> HttpResponse:
    document = openapi_document()
    operations = [
        _operation(method, path, operation)
        for path, methods in document["paths"].items()
        for method, operation in methods.items()
    ]
    objects = [
        {"name": name, "description": schema.get("description"), "fields": _fields(schema)}
        for name, schema in sorted(document["components"]["schemas"].items())
    ]
    context = {"info": document["info"], "operations": operations, "objects": objects}
    return HttpResponse(render_to_string("api/reference.html", context))


def _operation(method: str, path: str, operation: Schema) -> Schema:
    return {
        **operation,
        "method": method.upper(),
        "path": path.removeprefix("/api/v1"),
        "permission": operation["x-permission"],
        "fields": [
            _field(each["name"], {**each["schema"], **each}, each.get("required", False))
            | {"place": each["in"]}
            for each in operation["parameters"]
        ],
        "body": _carried(operation.get("requestBody", {})),
        "answers": [
            {"status": status, "description": response["description"], "object": _carried(response)}
            for status, response in sorted(operation["responses"].items())
        ],
    }


def _fields(schema: Schema) -> list[Schema]:
    required = schema.get("required", ())
    return [_field(name, each, name in required) for name, each in schema["properties"].items()]


def _field(name: str, schema: Schema, required: bool) -> Schema:
    kind, *others = schema.get("anyOf", [schema])
    facts = kind | schema
    return {
        "name": name,
        "required": required,
        "nullable": bool(others),
        "is_list": kind.get("type") == "array",
        "object": _name(kind.get("items", kind)),
        "type": " | ".join(kind.get("enum", ())) or kind.get("format") or kind.get("items", kind).get("type"),
        "description": facts.get("description", ""),
        "limits": [words.format(facts[key]) for key, words in LIMITS.items() if facts.get(key) is not None],
    }


def _carried(message: Schema) -> str:
    """The name of the object in a request's or an answer's body."""
    return next((_name(content["schema"]) for content in message.get("content", {}).values()), "")


def _name(schema: Schema) -> str:
    return str(schema.get("$ref", "")).rpartition("/")[2]
