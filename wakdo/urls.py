from django.urls import include, path

urlpatterns = [
    path("", include("catalogue.urls")),
    path("", include("ordering.urls")),
]
