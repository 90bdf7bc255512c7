"""Another program, calling the API with a token."""

import json
from uuid import uuid4

from django.test import Client

from rbac.actors import SYSTEM
from rbac.models import Role
from rbac.tokens import create_token


class Integrator:
    def __init__(self, role_code):
        role = Role.objects.get(code=role_code)
        self.token, self.secret = create_token(name=f"{role_code} program", role=role, by=SYSTEM)
        self.headers = {"Authorization": f"Bearer {self.secret}", "Accept-Language": "en"}
        self.client = Client(headers=self.headers, enforce_csrf_checks=True)

    def get(self, path, **headers):
        return self.client.get(f"/api/v1{path}", headers=headers)

    def post(self, path, body="", *, key=None, **headers):
        """A body that is already text or bytes goes as it is."""
        body = body if isinstance(body, str | bytes) else json.dumps(body)
        headers = {"Idempotency-Key": uuid4().hex if key is None else key, **headers}
        return self.client.post(f"/api/v1{path}", body, "application/json", headers=headers)

    def place(self, product, quantity=1, **fields):
        return accepted(self.post("/orders", cart_of(product, quantity, **fields)), 201)

    def pay(self, order, method="cash", amount_cents=None):
        payment = {"method": method, "amount_cents": amount_cents or order["due_cents"]}
        return accepted(self.post(f"/orders/{order['number']}/payments", payment), 201)

    def serve(self, product, quantity=1, **fields):
        order = self.pay(self.place(product, quantity, **fields))
        return accepted(self.post(f"/orders/{order['number']}/deliver"))


def cart_of(product, quantity=1, **fields):
    return {"service_mode": "takeaway", "lines": [{"product_id": product.pk, "quantity": quantity}], **fields}


def refund_of(order, *quantities):
    lines = [{"line_id": order["lines"][0]["id"], "quantity": quantity} for quantity in quantities]
    return {"method": "cash", "reason": "Cold", "lines": lines}


def accepted(response, status=200):
    assert (response.status_code, response["Content-Type"]) == (status, "application/json"), response.content
    return response.json()


def refused(response):
    """Its status and its code, once it has been seen to be a problem document."""
    assert response["Content-Type"] == "application/problem+json", response.content
    problem = response.json()
    assert problem["status"] == response.status_code
    assert problem["detail"]
    return response.status_code, problem["code"]
