"""What a monitor asks: does the database answer, and is a worker running?"""

from datetime import timedelta

from django.db import Error
from django.http import HttpRequest, JsonResponse
from django.utils import timezone
from django.views.decorators.cache import never_cache
from django.views.decorators.http import require_safe

from ordering.models.heartbeat import Heartbeat
from rbac.access import public

BEAT_SECONDS = 5
LONGEST_SILENCE = timedelta(seconds=30)


def beat() -> None:
    now = timezone.now()
    if not Heartbeat.objects.update(beaten_at=now):
        Heartbeat.objects.bulk_create([Heartbeat(pk=1, beaten_at=now)], ignore_conflicts=True)


@public
@never_cache
@require_safe
def healthz(request: HttpRequest) -> JsonResponse:
    try:
        is_beating = Heartbeat.objects.filter(beaten_at__gte=timezone.now() - LONGEST_SILENCE).exists()
    except Error:
        report = {"database": "down", "worker": "unknown"}
    else:
        report = {"database": "ok", "worker": "ok" if is_beating else "down"}
    is_well = set(report.values()) == {"ok"}
    return JsonResponse({"status": "ok" if is_well else "down", **report}, status=200 if is_well else 503)
