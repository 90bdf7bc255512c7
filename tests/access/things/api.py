from rbac.actors import SYSTEM
from rbac.models import Role
from rbac.tokens import create_token


def make(restaurant):
    token, _secret = create_token(name="Delivery partner", role=Role.objects.get(code="counter"), by=SYSTEM)
    return {"api_token": token.pk, "reported_day": "2026-12-21"}
