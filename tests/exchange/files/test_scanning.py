"""Photographs and PDFs, as phones and scanners save them."""

import io

import pikepdf
import pillow_heif
import pytest
from PIL import Image, ImageColor, ImageDraw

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


def test_a_heic_gives_all_its_pictures():
    pages = read(saved(upright(), "HEIF", save_all=True, append_images=[upright((400, 300))]))
    assert [page.size for page in pages] == [(300, 400), (400, 300)]


def written_in(inks, paper=(0, 0, 0, 0)):
    """Each ink writes a line of its own, 100 pixels below the last."""
    page = Image.new("RGBA", (600, 800), paper)
    for line, ink in enumerate(inks, 1):
        ImageDraw.Draw(page).text((50, 100 * line), "d = 48,2 mm", ink, font_size=40)
    return page


def as_a_transparent_pdf(inks):
    with pikepdf.new() as document:
        page = document.add_blank_page(page_size=(600, 800))
        colours = [" ".join(str(level / 255) for level in ImageColor.getrgb(ink)) for ink in inks]
        strokes = [f"{rgb} RG 3 w 50 {y} m 300 {y} l S" for rgb, y in zip(colours, range(680, 0, -100), strict=False)]
        page.Contents = document.make_stream(" ".join(strokes).encode())
        document.save(file := io.BytesIO())
    return file.getvalue()


@pytest.mark.parametrize("inks", [["white"], ["black"], ["white", "black"], ["#fff9a0", "navy", "#e8e8e8"]], ids=str)
@pytest.mark.parametrize("form", ["PNG", "WEBP", "PDF"])
def test_ink_of_any_colour_on_a_transparent_page_can_be_read(inks, form):
    (page,) = read(as_a_transparent_pdf(inks) if form == "PDF" else saved(written_in(inks), form))
    grey = page.convert("L").resize((600, 800))
    for line in range(1, len(inks) + 1):
        darkest, lightest = grey.crop((40, 100 * line, 320, 100 * line + 50)).getextrema()
        assert lightest - darkest > 60


@pytest.mark.parametrize("has_appearance", [True, False])
def test_what_was_typed_into_a_pdfs_form_is_kept(has_appearance):
    with pikepdf.new() as document:
        page, name = document.add_blank_page(), pikepdf.Name
        font = pikepdf.Dictionary(Type=name.Font, Subtype=name.Type1, BaseFont=name.Helvetica)
        box = {"Rect": [50, 600, 400, 650], "F": 4, "DA": "/Helv 24 Tf 0 g", "T": "d", "V": "d = 48.2 mm"}
        field = document.make_indirect(pikepdf.Dictionary(Type=name.Annot, Subtype=name.Widget, FT=name.Tx, **box))
        page.Annots, fonts = [field], {"/Font": {"/Helv": font}}
        document.Root.AcroForm = pikepdf.Dictionary(Fields=[field], DR=fonts, NeedAppearances=True)
        if has_appearance:
            document.generate_appearance_streams()
        document.save(file := io.BytesIO())
    (kept,) = read_pages(io.BytesIO(file.getvalue()))
    assert (Image.open(io.BytesIO(kept.content)).convert("L").getextrema()[0] < 60, kept.looks_blank) == (True, False)


def test_a_page_with_no_writing_is_pointed_out_and_one_in_faint_pencil_is_not():
    in_shadow = Image.linear_gradient("L").resize((600, 800)).point(lambda level: 150 + level // 3)
    files = [pdf(1), saved(in_shadow, "JPEG"), saved(written_in(["#c8c8c8"], "#f0f0f0").convert("RGB"), "JPEG")]
    assert [read_pages(io.BytesIO(file))[0].looks_blank for file in files] == [True, True, False]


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
