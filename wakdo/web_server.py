"""Gunicorn's options: `gunicorn -c python:wakdo.web_server`."""

wsgi_app = "wakdo.wsgi"
workers = 2
threads = 8
loglevel = "warning"
