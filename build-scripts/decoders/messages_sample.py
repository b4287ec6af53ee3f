"""Draws samples/messages in four languages, and compares that with the picture in the manual.

The top row is drawn by LVGL, and the bottom row from a QFF.
"""

import io
import json
from collections.abc import Iterator
from pathlib import Path

from PIL import Image

from measure import common
from measure.translations import NOTO

from .lvgl import compile_font, link
from .lvgl_library import VERSIONS
from .pictures import compare_with_manual, run

LANGUAGES = ["en", "hi", "ar", "th"]
KEYS = ["title", "target", "notice"]
WIDTH, HEIGHT, MARGIN, GAP = 216, 124, 8, 6
FRAME = 110


def screens(target: str, output: Path) -> list[str]:
    """Builds the font, and returns the encoded text of each language."""
    fonts = [
        NOTO / f"NotoSans{script}-Regular.ttf" for script in ("", "Devanagari", "Arabic", "Thai")
    ]
    options = f"{target} 18 --bpp 4 --max-width {WIDTH - 2 * MARGIN} --report -".split()
    options += [f"--fallback={font}" for font in fonts[1:]]
    sample = common.ROOT / "samples/messages/screen.csv"
    report = common.fontc("build", *options, "--messages", sample, "-o", output, fonts[0])
    messages = json.loads(report.stdout)["outputs"][0]["messages"]
    encoded = {(message["language"], message["key"]): message["encoded"] for message in messages}
    return ["\n".join(encoded[code, key] for key in KEYS).replace("%d", "22") for code in LANGUAGES]


def by_lvgl(folder: Path) -> Iterator[Image.Image]:
    texts, lvgl = screens("--lvgl", folder / "a.c"), VERSIONS[-1]
    program = link(lvgl, folder / "draw", "-DFONT=font_a", compile_font(lvgl, folder / "a.c")[0])
    for code, text in zip(LANGUAGES, texts):
        alignment = ["ALIGN_RIGHT=1"] if code == "ar" else []
        pixels = run(["env", *alignment, program, WIDTH, HEIGHT, MARGIN], text.encode())
        yield Image.frombytes("L", (WIDTH, HEIGHT), pixels)


def from_qff(folder: Path) -> Iterator[Image.Image]:
    for code, text in zip(LANGUAGES, screens("--qff", folder / "a.qff")):
        screen = Image.new("L", (WIDTH, HEIGHT))
        for index, line in enumerate(text.split("\n")):
            png = common.fontc("preview", folder / "a.qff", "--text", line, "-o", "-").stdout
            drawn = Image.open(io.BytesIO(png))
            left = WIDTH - MARGIN - drawn.width if code == "ar" else MARGIN
            screen.paste(drawn, (left, MARGIN + index * drawn.height))
        yield screen


def check(folder: Path) -> Iterator[str]:
    picture = Image.new(
        "L", (len(LANGUAGES) * (WIDTH + GAP) + GAP, 2 * (HEIGHT + GAP) + GAP), FRAME
    )
    for row, drawn in enumerate([by_lvgl(folder), from_qff(folder)]):
        for column, screen in enumerate(drawn):
            picture.paste(screen, (GAP + column * (WIDTH + GAP), GAP + row * (HEIGHT + GAP)))
    compare_with_manual(picture, "messages.png")
    yield "the screens are those in the manual"
