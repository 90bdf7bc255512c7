from io import BytesIO

import pytest
from django.core.files.uploadedfile import SimpleUploadedFile
from PIL import ExifTags, Image

from catalogue.pictures import prepare_picture
from tests.factories import ProductFactory
from wakdo.errors import Invalid


def encoded(image, format="PNG", **options):
    image.save(file := BytesIO(), format, **options)
    return file.getvalue()


def upload(content):
    return SimpleUploadedFile("photo.png", content)


def test_a_photo_is_turned_upright_shrunk_and_stripped():
    photo = Image.new("RGB", (2400, 1200), "white")
    photo.paste("black", (0, 0, 1200, 1200))
    exif = Image.Exif()
    exif[ExifTags.Base.Orientation], exif[ExifTags.Base.Artist] = 6, "someone"  # its left is the top
    prepared = prepare_picture(upload(encoded(photo, "JPEG", exif=exif) + b"<script>"))
    content = prepared.read()
    picture = Image.open(BytesIO(content))
    assert (picture.format, picture.size, dict(picture.getexif())) == ("WEBP", (600, 1200), {})
    assert picture.getpixel((300, 100))[0] < 10 < 245 < picture.getpixel((300, 1100))[0]
    assert b"<script>" not in content


@pytest.mark.parametrize(
    ("mode", "colour", "format", "channel", "expected"),
    [
        ("RGBA", (9, 9, 9, 0), "PNG", 3, 0),
        ("I;16", 32768, "PNG", 0, 128),
        ("CMYK", (0, 0, 0, 0), "JPEG", 0, 255),
    ],
)
def test_transparency_and_tones_survive(mode, colour, format, channel, expected):
    picture = Image.open(prepare_picture(upload(encoded(Image.new(mode, (8, 8), colour), format))))
    assert picture.getpixel((4, 4))[channel] == pytest.approx(expected, abs=2)


def test_what_is_past_a_limit_or_no_picture_is_refused():
    noise = encoded(Image.effect_noise((64, 64), 50))
    for content, cause in [
        (noise + bytes(5 * 1024 * 1024), "larger than 5 MB"),
        (encoded(Image.new("1", (8000, 5001))), "more than 40 megapixels"),
        (encoded(Image.new("RGB", (8, 8)), "GIF"), "not a JPEG, PNG or WebP"),
        (b"<svg xmlns='http://www.w3.org/2000/svg'/>", "not a JPEG, PNG or WebP"),
        (noise[:500], "damaged"),
        (b"", "damaged"),
    ]:
        with pytest.raises(Invalid, match=cause):
            prepare_picture(upload(content))


def test_only_the_current_picture_stays_on_disk(manager, settings, django_capture_on_commit_callbacks):
    product, png = ProductFactory(), encoded(Image.new("RGB", (8, 8)))

    def stored():
        return [f"pictures/{file.name}" for file in settings.MEDIA_ROOT.glob("pictures/*")]

    assert "not a JPEG" in manager.refused(product, {"image_path": upload(b"text")})
    assert "choose the picture again" in manager.refused(product, {"image_path": upload(png), "name": ""})
    assert stored() == []
    for changes in ({"image_path": upload(png)}, {"image_path": upload(png)}, {"name": "Renamed"}):
        with django_capture_on_commit_callbacks(execute=True):
            manager.save(product, changes)
        product.refresh_from_db()
        assert stored() == [product.image_path.name]
    assert manager.client.get(product.image_path.url)["Content-Type"] == "image/webp"
    with django_capture_on_commit_callbacks(execute=True):
        manager.save(product, {"image_path-clear": "on"})
    product.refresh_from_db()
    assert (stored(), bool(product.image_path)) == ([], False)
