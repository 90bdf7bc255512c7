from django.contrib.auth.views import LogoutView
from django.urls import path

from rbac.access import public
from rbac.views import LoginView, change_password, pair

urlpatterns = [
    path("login/", public(LoginView.as_view()), name="login"),
    path("logout/", public(LogoutView.as_view(next_page="login")), name="logout"),
    path("password/", change_password, name="password_change"),
    path("pair/", pair, name="pair"),
]
