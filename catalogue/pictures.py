"""Where catalogue pictures are found, and how they are served."""

from django.conf import settings
from django.http import FileResponse, HttpRequest
from django.utils.encoding import filepath_to_uri
from django.views.decorators.cache import cache_control
from django.views.static import serve


def picture_url(image_path: str | None) -> str:
    if not image_path:
        return f"{settings.STATIC_URL}pictures/no-picture.svg"
    return settings.MEDIA_URL + filepath_to_uri(image_path).lstrip("/")


@cache_control(public=True, max_age=24 * 3600)
def picture(request: HttpRequest, path: str) -> FileResponse:
    response = serve(request, path, document_root=str(settings.MEDIA_ROOT))
    # An SVG opened by its own address is a document, and must not run scripts as this site.
    response["Content-Security-Policy"] = "default-src 'none'; style-src 'unsafe-inline'"
    return response
