from django.urls import path

from catalogue.pictures import picture

urlpatterns = [path("media/<path:path>", picture, name="picture")]
