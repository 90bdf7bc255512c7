from django.contrib.auth.forms import AuthenticationForm
from django.utils.translation import gettext_lazy as _


class LoginForm(AuthenticationForm):
    # One answer for every failure, so that the form doesn't tell which addresses have an account.
    error_messages = dict.fromkeys(
        ("invalid_login", "inactive"), _("This e-mail address and password don’t match an active account.")
    )
