from django.urls import path

from catalogue.pictures import picture
from rbac.access import public

urlpatterns = [path("media/<path:path>", public(picture), name="picture")]
