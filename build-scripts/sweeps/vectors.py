"""QOF, OTF and FSED against HarfBuzz: glyphs, outlines, advances and kerning."""

import json
import subprocess
import tempfile
import unicodedata
from pathlib import Path

import numpy
import ots
import uharfbuzz

from measure import common, fsed, qof

from . import pictures
from .findings import Findings, code_points
from .pictures import Picture, aligned, strays
from .reference import OPTIONAL_FEATURES, Reference, harfbuzz_font, shape

PIXELS_PER_EM = 96
# Of 255. A hairline or a sharp tip may be this much fainter in one drawing.
ALLOWANCE = 170
# Their pairs are all tried.
KERNED_CHARACTERS = 48
QOF_END = 0x8000


def drawn(font: uharfbuzz.Font, glyph: int, pixels_per_em: float) -> Picture:
    scale, rasteriser = pixels_per_em / font.face.upem, uharfbuzz.RasterDraw()
    rasteriser.transform = (scale, 0, 0, scale, 0, 0)
    rasteriser.draw_glyph(font, glyph)
    image = rasteriser.render()
    box = image.extents
    rows = numpy.frombuffer(image.buffer, numpy.uint8).reshape(box.height, box.stride)
    return Picture(
        rows[::-1, : box.width].astype(numpy.int16), box.x_origin, box.y_origin + box.height
    )


def shape_difference(ours: Picture, font: uharfbuzz.Font, glyph: int, size: float) -> str | None:
    ours, theirs = aligned(ours, drawn(font, glyph, size))
    if not strays(ours.levels, theirs.levels, 1, ALLOWANCE):
        return None
    # HarfBuzz's own rasteriser is quick, but leaves a line where opposite contours meet.
    path = pictures.Path(size / font.face.upem)
    font.draw_glyph_with_pen(glyph, path)
    return "its outline differs" if strays(ours.levels, path.filled(ours), 1, ALLOWANCE) else None


def kerning(font: uharfbuzz.Font, glyphs: dict[str, int]) -> dict[str, int]:
    """For two characters as they stand on the screen, how far kerning moves the right one."""
    amounts = {}
    for first, second in ((first, second) for first in glyphs for second in glyphs):
        directions = {unicodedata.bidirectional(character) for character in first + second}
        is_right_to_left = bool(directions & {"R", "AL"})
        left, right = (second, first) if is_right_to_left else (first, second)
        placed = shape(font, first + second, OPTIONAL_FEATURES)
        is_one_run = not (is_right_to_left and "L" in directions)
        if is_one_run and [each.glyph for each in placed] == [glyphs[left], glyphs[right], -1]:
            distance = placed[1].x - placed[0].x
            amounts[left + right] = distance - font.get_glyph_h_advance(glyphs[left])
    return amounts


def source_kerning(reference: Reference) -> dict[str, int]:
    def is_spacing(character: str) -> bool:
        # HarfBuzz takes the advance from what it knows to be a mark.
        font = reference.harfbuzz
        keeps_advance = shape(font, character, OPTIONAL_FEATURES)[-1].x > 0
        is_known = unicodedata.category(character) != "Cn"
        return keeps_advance and is_known and not unicodedata.category(character).startswith("M")

    spacing = list(filter(is_spacing, reference.glyphs))
    chosen = spacing[:: -(-len(spacing) // KERNED_CHARACTERS) or 1]
    return kerning(
        reference.harfbuzz, {character: reference.glyphs[character] for character in chosen}
    )


def record_kerning(
    findings: Findings, check: str, errors: dict[str, float], tolerance: float, warnings: str
) -> None:
    for pair, error in errors.items():
        verdict = f"{error:+.0f} units off" if abs(error) > tolerance else None
        is_warned = "is lost" in warnings or "smallest of" in warnings
        findings.record(
            check, code_points(pair), "lost kerning" if verdict and is_warned else verdict
        )


def check_qof(reference: Reference, pairs: dict[str, int], findings: Findings) -> None:
    # QOF ends at U+7FFF, so higher characters get codes that are free.
    free = (chr(code) for code in range(0x7000, QOF_END) if chr(code) not in reference.glyphs)
    codes = {each: each if ord(each) < QOF_END else next(free) for each in reference.glyphs}
    moves = [
        f"--map={code_points(old)}={code_points(new)}" for old, new in codes.items() if old != new
    ]
    with tempfile.TemporaryDirectory() as folder:
        path = Path(folder, "font.qof")
        built = common.fontc("build", "--qof", *moves, *reference.options(list(codes)), "-o", path)
        outlines = qof.read_glyphs(path.read_bytes())
        facts = json.loads(common.fontc("inspect", "--json", path).stdout)

    # A byte divides each range into 255 steps.
    font, em = reference.harfbuzz, reference.units_per_em
    corners = [
        point for contours in outlines.values() for _, polygon in contours for point in polygon
    ]
    size = min(PIXELS_PER_EM, 100 / numpy.ptp([(0.0, 0.0), (1.0, -1.0), *corners], axis=0).max())
    advances = {row["character"]: row["advance"] * em for row in facts["glyphs"]}
    tolerance = (max(advances.values()) - min(advances.values())) / 510 + 0.5 + em / 16384
    for character, glyph in reference.glyphs.items():
        [theirs] = aligned(drawn(font, glyph, size))
        painted = qof.paint(
            outlines[codes[character]], size, (-theirs.left, theirs.top), theirs.levels.shape
        )
        ours = theirs._replace(levels=(255 * painted).astype(numpy.int16))
        verdict = shape_difference(ours, font, glyph, size)
        if abs(advances[codes[character]] - font.get_glyph_h_advance(glyph)) > tolerance:
            verdict = "its advance differs"
        findings.record("QOF glyphs", code_points(character), verdict)

    stored = {pair["left"] + pair["right"]: pair["amount"] * em for pair in facts["kerning"]}
    errors = {pair: stored.get(codes[pair[0]] + codes[pair[1]], 0) - n for pair, n in pairs.items()}
    tolerance = numpy.ptp([0, *stored.values()]) / 510 + 1 + em / 16384
    record_kerning(findings, "QOF kerning", errors, tolerance, built.stderr.decode())


def ots_faults(font: bytes) -> list[str]:
    with tempfile.NamedTemporaryFile() as file:
        file.write(font)
        file.flush()
        result = ots.sanitize(file.name, stdout=subprocess.PIPE, stderr=subprocess.STDOUT)
    lines = result.stdout.decode(errors="replace").splitlines()
    return [line for line in lines if "WARNING" not in line] if result.returncode else []


def shaping_difference(text: str, source: uharfbuzz.Font, output: uharfbuzz.Font) -> str:
    """Where a font does not place a mark, HarfBuzz does so by the boxes of the glyphs."""
    ours, theirs = (shape(font, text, {}) for font in [output, source])
    if [each.glyph for each in ours] != [each.glyph for each in theirs] or ours[-1] != theirs[-1]:
        return "its glyphs or its width differ"
    moved = [one.glyph for one, other in zip(ours, theirs) if one != other]
    has_mark = any(unicodedata.combining(character) for character in text)
    has_new_boxes = all(output.get_glyph_extents(g) != source.get_glyph_extents(g) for g in moved)
    return "box" if has_mark and has_new_boxes else "a glyph has moved"


def check_otf(
    reference: Reference, pairs: dict[str, int], is_subset: bool, findings: Findings
) -> None:
    name = "OTF subset" if is_subset else "Whole OTF"
    options = reference.options(list(reference.glyphs) if is_subset else None)
    built = common.fontc("build", "--otf", *options, "-o", "-")
    faults = ots_faults(built.stdout)
    verdict: str | None = (
        "source" if faults and faults[0] in ots_faults(reference.data) else "; ".join(faults)
    )
    findings.record("OTS", name, verdict)

    source, output = reference.harfbuzz, harfbuzz_font(built.stdout)
    glyphs = reference.glyphs
    if is_subset:
        glyphs = {character: output.get_nominal_glyph(ord(character)) for character in glyphs}
    is_vertical = not is_subset and "vmtx" in source.face.table_tags
    for character, glyph in reference.glyphs.items():
        new_glyph = glyphs[character]
        verdict = shape_difference(
            drawn(output, new_glyph, PIXELS_PER_EM), source, glyph, PIXELS_PER_EM
        )
        if output.get_glyph_h_advance(new_glyph) != source.get_glyph_h_advance(glyph):
            verdict = "its advance differs"
        if (
            is_vertical
            and abs(output.get_glyph_v_origin(glyph)[1] - source.get_glyph_v_origin(glyph)[1]) > 1
        ):
            verdict = "its vertical origin differs"
        findings.record(f"{name} glyphs", code_points(character), verdict)

    if is_subset:
        stored = kerning(
            output, {character: glyphs[character] for pair in pairs for character in pair}
        )
        errors: dict[str, float] = {
            pair: stored[pair] - pairs[pair] for pair in pairs if pair in stored
        }
        record_kerning(findings, "OTF subset kerning", errors, 1, built.stderr.decode())
        return
    # With every feature on, marks and ligatures included.
    characters = list(reference.glyphs)
    for text in [*("".join(characters[at : at + 4]) for at in range(len(characters))), *pairs]:
        ours, theirs = (numpy.array(shape(font, text, {})) for font in [output, source])
        # Each delta of an instance is rounded to a whole unit.
        slack = [0, len(text), len(text)] if reference.case.axes else 0
        is_same = ours.shape == theirs.shape and (abs(ours - theirs) <= slack).all()
        verdict = None if is_same else shaping_difference(text, source, output)
        findings.record("Whole OTF shaping", code_points(text), verdict)


def check_fsed(reference: Reference, findings: Findings) -> None:
    metrics = fsed.built(
        reference.case.path, "--plain-advances", "--face=0", *reference.case.axis_options()
    )
    for (character, glyph), stored in zip(
        reference.glyphs.items(), fsed.lengths(metrics, list(reference.glyphs))
    ):
        eighths = reference.harfbuzz.get_glyph_h_advance(glyph) * 128 / reference.units_per_em
        is_right = stored == min(255, int(eighths + 0.5)) / 8
        findings.record(
            "FSED advances", code_points(character), None if is_right else f"{stored} px"
        )


def check(reference: Reference, findings: Findings) -> None:
    # The other checks expect these glyphs, so this says how far that is from HarfBuzz's own choice.
    for character, glyph in reference.glyphs.items():
        is_same = [each.glyph for each in shape(reference.harfbuzz, character, {})] == [glyph, -1]
        findings.record("Glyph choice", code_points(character), None if is_same else "shaping")
    pairs = source_kerning(reference)
    check_qof(reference, pairs, findings)
    check_otf(reference, pairs, True, findings)
    check_otf(reference, pairs, False, findings)
    check_fsed(reference, findings)
