"""How long a login lasts. Its end is the session's own expiry, which activity moves on."""

from datetime import datetime, timedelta
from typing import Any

from django.contrib.auth import SESSION_KEY
from django.contrib.sessions.models import Session
from django.http import HttpRequest
from django.utils import timezone

from rbac.models import User

LONGEST = timedelta(hours=10)
LONGEST_IDLE = timedelta(hours=4)
# Activity is written down no more often than this, so a login may end up to that much early.
PRECISION = timedelta(minutes=1)


def begin(request: HttpRequest, **signal: Any) -> None:
    now = timezone.now()
    request.session["last_possible_moment"] = (now + LONGEST).isoformat()
    request.session.set_expiry(now + LONGEST_IDLE)


def end_logins_of(user: User) -> None:
    # A login's expiry is never further off than this, which spares reading longer-lived sessions.
    live = Session.objects.filter(expire_date__range=(timezone.now(), timezone.now() + LONGEST_IDLE))
    theirs = [session.pk for session in live if session.get_decoded().get(SESSION_KEY) == str(user.pk)]
    Session.objects.filter(pk__in=theirs).delete()


def note_poll(request: HttpRequest) -> None:
    """Say that a screen sent this request by itself: it is no sign that someone is there."""
    vars(request)["_is_poll"] = True


def note_activity(request: HttpRequest) -> None:
    session = request.session
    if "_is_poll" in vars(request) or not session.accessed or "last_possible_moment" not in session:
        return
    end = min(timezone.now() + LONGEST_IDLE, datetime.fromisoformat(session["last_possible_moment"]))
    if end - session.get_expiry_date() >= PRECISION:
        session.set_expiry(end)
