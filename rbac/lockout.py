"""What django-axes needs to know about Wakdo's accounts. Its limits are in the settings."""

from typing import Any

from axes.models import AccessAttempt
from django.conf import settings
from django.http import HttpRequest, HttpResponse
from django.shortcuts import render
from django.utils import timezone

from rbac.models import User
from wakdo.db.constraints import caseless


def account_tried(request: HttpRequest, credentials: dict[str, Any] | None) -> str:
    """Every spelling that would open one account counts against it."""
    typed = (credentials or request.POST).get("username") or ""
    return caseless(User.normalize_username(typed))


def locked_page(request: HttpRequest, response: HttpResponse, credentials: object) -> HttpResponse:
    minutes = settings.AXES_COOLOFF_TIME.seconds // 60
    context = {"failures": settings.AXES_FAILURE_LIMIT, "minutes": minutes}
    return render(request, "rbac/locked.html", context, status=429)


def forget_old_failures() -> None:
    AccessAttempt.objects.filter(attempt_time__lte=timezone.now() - settings.AXES_COOLOFF_TIME).delete()
