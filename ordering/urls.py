from django.urls import include, path

from ordering.health import healthz
from ordering.home import home

urlpatterns = [
    path("api/v1/", include("ordering.api.urls")),
    path("", home, name="home"),
    path("healthz", healthz, name="healthz"),
    path("", include("ordering.tables.urls")),
    path("kiosk/", include("ordering.kiosk.urls")),
    path("kitchen/", include("ordering.kitchen.urls")),
    path("board/", include("ordering.board.urls")),
    path("", include("ordering.staff.urls")),
    path("", include("ordering.terminals.urls")),
    path("", include("ordering.receipts.urls")),
    path("", include("ordering.refunds.urls")),
    path("", include("ordering.drawer.urls")),
]
