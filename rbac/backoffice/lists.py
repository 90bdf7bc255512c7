"""What the back-office's lists are made of."""

from typing import Any, Literal

from django.core.paginator import Page, Paginator
from django.http import HttpRequest
from django.utils.html import format_html
from django.utils.safestring import SafeString
from django_stubs_ext import StrOrPromise

ROWS_A_PAGE = 50

Colour = Literal["", "green", "amber", "red"]


def page_of(request: HttpRequest, rows: Any, size: int = ROWS_A_PAGE) -> "Page[Any]":
    """The page that the query asks for, or the nearest that exists. For backoffice/pager.html."""
    return Paginator(rows, size).get_page(request.GET.get("page"))


def badge(words: StrOrPromise, colour: Colour = "") -> SafeString:
    return format_html('<span class="bo-badge {}">{}</span>', colour and f"bo-{colour}", words)


def link_to(address: str, words: StrOrPromise) -> SafeString:
    return format_html('<a class="bo-link" href="{}">{}</a>', address, words)
