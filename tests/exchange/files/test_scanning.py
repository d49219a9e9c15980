"""Photographs and PDFs, as phones and scanners save them."""

import io

import pikepdf
import pillow_heif
import pytest
from PIL import Image

from problems.exchange.files import limits, scanning
from problems.exchange.files.scanning import read_pages
from problems.teaching.refusal import RefusedError

pillow_heif.register_heif_opener()
pytestmark = pytest.mark.usefixtures("english")


def upright(size=(300, 400)):
    """White, with a red corner at the top left."""
    page = Image.new("RGB", size, "white")
    page.paste("red", (0, 0, size[0] // 3, size[1] // 3))
    return page


def saved(picture, form, **options):
    picture.save(file := io.BytesIO(), form, **options)
    return file.getvalue()


def from_a_phone(form, **options):
    """Its sensor lay on its side, and it knew where it was."""
    exif = Image.Exif()
    exif[0x0112], exif[0x0110] = 6, "SECRET phone"
    exif.get_ifd(0x8825).update({1: "N", 2: (55.0, 45.0, 0.0)})
    return saved(upright().rotate(90, expand=True), form, exif=exif.tobytes(), **options)


def pdf(pages, **options):
    with pikepdf.new() as document:
        for _page in range(pages):
            document.add_blank_page()
        document.save(file := io.BytesIO(), **options)
    return file.getvalue()


def read(data):
    return [Image.open(io.BytesIO(page.content)) for page in read_pages(io.BytesIO(data))]


@pytest.mark.parametrize("form", ["JPEG", "HEIF", "PNG", "WEBP", "MPO"])
def test_a_photograph_is_turned_upright_and_keeps_nothing_that_the_camera_recorded(form):
    data = from_a_phone(form, **{"save_all": True, "append_images": [upright()]} if form == "MPO" else {})
    assert b"SECRET" in data
    (page,) = read_pages(io.BytesIO(data))
    shown = Image.open(io.BytesIO(page.content))
    assert (shown.format, shown.size, (page.width, page.height)) == ("JPEG", (300, 400), (300, 400))
    assert shown.getpixel((20, 20))[1] < 60 < 200 < shown.getpixel((280, 20))[1]
    assert (dict(shown.getexif()), b"SECRET" in page.content) == ({}, False)


def test_a_large_photograph_is_scaled_down_and_a_long_one_stays_wide_enough_to_read():
    (large,), (long,) = (read(saved(upright(size), "JPEG")) for size in ((9000, 12000), (1000, 5000)))
    assert (large.size, long.size) == ((1549, 2066), (800, 4000))


def test_a_scanners_tiff_gives_all_its_pages():
    pages = read(saved(upright(), "TIFF", save_all=True, append_images=[upright((400, 300))]))
    assert [page.size for page in pages] == [(300, 400), (400, 300)]


def test_a_drawing_with_no_background_is_put_on_white():
    assert read(saved(Image.new("RGBA", (50, 50)), "PNG"))[0].getpixel((5, 5)) == (255, 255, 255)


def test_a_pdf_becomes_its_pages_in_their_order_and_as_they_are_turned():
    with pikepdf.open(io.BytesIO(saved(upright(), "PDF", save_all=True, append_images=[upright()]))) as document:
        document.pages[1].Rotate = 90
        document.save(file := io.BytesIO())
    first, second = read(file.getvalue())
    assert (first.width < first.height, second.width < second.height) == (True, False)
    assert first.getpixel((20, 20))[1] < 60 < 200 < second.getpixel((20, 20))[1]


@pytest.mark.parametrize(
    ("data", "cause"),
    [
        (lambda: b"", "empty"),
        (lambda: b"PK\3\4 a Word file", "neither a photograph nor a PDF"),
        (lambda: b'<svg xmlns="http://www.w3.org/2000/svg"/>', "neither a photograph nor a PDF"),
        (lambda: saved(Image.effect_noise((400, 400), 60), "JPEG")[:20_000], "only a part of it"),
        (lambda: b"%PDF-1.7 and no more", "damaged"),
        (lambda: pdf(1, encryption=pikepdf.Encryption(user="1", owner="1")), "password"),
        (lambda: pdf(41), "more than 40 pages"),
        (lambda: saved(Image.new("1", (9000, 9000)), "PNG"), "more than 70 million pixels"),
        (lambda: bytes(limits.WRITTEN_WORK_BYTES + 1), "larger than 19 MB"),
    ],
)
def test_a_file_that_cannot_be_read_is_refused_with_its_cause(data, cause):
    with pytest.raises(RefusedError, match=cause):
        read(data())


def test_a_file_that_takes_too_long_is_given_up(monkeypatch):
    monkeypatch.setattr(scanning, "SECONDS", 0.001)
    with pytest.raises(RefusedError, match="too long"):
        read(pdf(1))
