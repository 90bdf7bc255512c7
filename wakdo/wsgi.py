import os

from django.core.wsgi import get_wsgi_application

from wakdo.db.mariadb.silence import limit_silence

os.environ.setdefault("DJANGO_SETTINGS_MODULE", "wakdo.settings")
application = get_wsgi_application()
limit_silence()
