// Measures and draws text in a QOF font from fontc, at any size. Licence: MIT OR Apache-2.0.
//
// It is C99 and C++, and needs no heap, no C library and no floating point. No font data makes it
// read or write out of bounds. In exactly one source file, define QOF_IMPLEMENTATION before the include.
//
//     qof_font font;
//     if (qof_open(&font, font_ui, font_ui_length)) {
//         qof_draw(&font, QOF_PIXELS(24), QOF_PIXELS(4), QOF_PIXELS(30), "21.5 °C", blend, NULL);
//     }

#ifndef FONTC_QOF_H
#define FONTC_QOF_H

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

#ifdef __cplusplus
extern "C" {
#endif

// Pixels in 65,536ths. X grows to the right and Y downwards. A size is the pixels to the em.
typedef int32_t qof_fixed;
#define QOF_PIXELS(count) ((qof_fixed)((count) * 65536L))

// What the bytes 0 and 255 stand for, in ems.
typedef struct {
    qof_fixed min, max;
} qof_scale;

// Its fields are private. It points into the font's bytes, which must stay where they are.
typedef struct {
    const uint8_t *characters, *glyphs, *second_glyphs, *advances;
    const uint8_t *opcodes, *points, *tables, *end;
    const uint32_t *kerning_index;
    qof_fixed ascent, descent;
    qof_scale advance_scale, x_scale, y_scale, kerning_scale;
    uint16_t rows, glyph_count;
    uint8_t table_count;
    bool is_sorted;
} qof_font;

// Whole pixels. `right` and `bottom` are the first beyond it.
typedef struct {
    int32_t left, top, right, bottom;
} qof_box;

// Receives `count` pixels from (x, y) rightwards. Each is 0 where there is no ink and 255 where it
// is full. They may lie off the screen. Where glyphs touch, a pixel comes once for each.
typedef void qof_span_callback(void *user, int32_t x, int32_t y, int32_t count, const uint8_t *coverage);

// False if the bytes are not a sound QOF. The font then has no characters, and draws nothing.
bool qof_open(qof_font *font, const uint8_t *bytes, size_t length);

// Makes kerning quick in a font with thousands of pairs. `index` must last as long as the font.
// False if it has too few entries, which QOF_KERNING_INDEX_ENTRIES never are.
#define QOF_KERNING_INDEX_ENTRIES 255
bool qof_index_kerning(qof_font *font, uint32_t *index, size_t entries);

// How far a line reaches above its baseline, and below it. Both are positive.
qof_fixed qof_ascent(const qof_font *font, qof_fixed size);
qof_fixed qof_descent(const qof_font *font, qof_fixed size);

// The width of one line of UTF-8, with kerning.
qof_fixed qof_measure(const qof_font *font, qof_fixed size, const char *text);

// Draws one line of UTF-8 from the pen at (x, baseline). A character that the font lacks is drawn as
// its missing-character symbol, and so is a byte that is not UTF-8. It stops and returns false at a
// glyph that the font does not have, or that would reach more than 8,192 pixels from (0, 0).
bool qof_draw(const qof_font *font, qof_fixed size, qof_fixed x, qof_fixed baseline, const char *text,
              qof_span_callback *callback, void *user);

// These are for a program that lays text out by itself. The pen is at (0, 0).
bool qof_has_character(const qof_font *font, uint32_t character);
// It includes the kerning before `next`, which is 0 if no character follows.
qof_fixed qof_advance(const qof_font *font, qof_fixed size, uint32_t character, uint32_t next);
// It holds all the character's ink, and is empty if there is none.
qof_box qof_character_box(const qof_font *font, qof_fixed size, uint32_t character);
bool qof_draw_character(const qof_font *font, qof_fixed size, uint32_t character,
                        qof_span_callback *callback, void *user);

#ifdef __cplusplus
}
#endif
#endif

#if defined(QOF_IMPLEMENTATION) && !defined(FONTC_QOF_IMPLEMENTED)
#define FONTC_QOF_IMPLEMENTED

// The layout is described in fontc's docs/qof.md. The arithmetic is that of the crate fontc-runtime,
// step for step, and takes >> on a negative number to round down.

// A glyph is drawn in passes of this many columns, each of which takes 17 bytes of stack.
#ifndef QOF_PASS_WIDTH
#define QOF_PASS_WIDTH 32
#endif
#if QOF_PASS_WIDTH < 2 || QOF_PASS_WIDTH > 2048 || QOF_PASS_WIDTH % 2 != 0
#error "QOF_PASS_WIDTH is an even number from 2 to 2048"
#endif

// ---- Numbers

#define QOF_FRACTION_BITS 16
#define QOF_ONE QOF_PIXELS(1)

enum { QOF_FLOAT_SIZE = 3, QOF_SCALE_SIZE = 2 * QOF_FLOAT_SIZE, QOF_SIGN_FLAG = 0x80, QOF_LONG_CODE_FLAG = 0x80 };

static qof_fixed qof_saturate(int64_t value) {
    return value > INT32_MAX ? INT32_MAX : value < INT32_MIN ? INT32_MIN : (qof_fixed)value;
}

static int64_t qof_scaled(qof_fixed ems, qof_fixed size) {
    return ((int64_t)ems * size) >> QOF_FRACTION_BITS;
}

static uint16_t qof_read_u16(const uint8_t *at) {
    return (uint16_t)((unsigned)at[0] << 8 | at[1]);
}

// A sign, a 7-bit exponent and a 16-bit fraction. One that is too large becomes the largest.
static qof_fixed qof_read_float(const uint8_t *at) {
    qof_fixed value = qof_read_u16(at + 1);
    for (int exponent = at[0] & ~QOF_SIGN_FLAG; exponent > 0; exponent--) {
        value = value > INT32_MAX / 2 ? INT32_MAX : 2 * value;
    }
    return at[0] & QOF_SIGN_FLAG ? -value : value;
}

static void qof_read_scale(qof_scale *scale, const uint8_t *at) {
    scale->min = qof_read_float(at);
    scale->max = qof_read_float(at + QOF_FLOAT_SIZE);
}

static qof_fixed qof_scale_value(const qof_scale *scale, uint8_t byte) {
    // This is `byte` 255ths in fixed point, without a division.
    int32_t share = (int32_t)byte * 0x101 + (byte >> 7);
    int64_t distance = ((int64_t)scale->max - scale->min) * share + QOF_ONE / 2;
    return (qof_fixed)(scale->min + (distance >> QOF_FRACTION_BITS));
}

// A character or a glyph index, of one byte or two, from a column that has been checked.
static inline uint32_t qof_read_code(const uint8_t **at) {
    uint32_t first = *(*at)++;
    return first < QOF_LONG_CODE_FLAG ? first : (first - QOF_LONG_CODE_FLAG) << 8 | *(*at)++;
}

// NULL if the codes are cut off, or if `at` is NULL already.
static const uint8_t *qof_skip_codes(const uint8_t *at, const uint8_t *end, uint32_t count) {
    if (at == NULL) return NULL;
    for (; count > 0; count--) {
        if (at == end) return NULL;
        if (*at++ < QOF_LONG_CODE_FLAG) continue;
        if (at == end) return NULL;
        at++;
    }
    return at;
}

// Whether each code is at least `step` above the one before, and takes no more bytes than it must.
static bool qof_codes_ascend(const uint8_t *at, const uint8_t *end, uint32_t step) {
    uint32_t least = 0;
    while (at < end) {
        bool is_long = *at >= QOF_LONG_CODE_FLAG;
        uint32_t code = qof_read_code(&at);
        if (code < least || (is_long && code < QOF_LONG_CODE_FLAG)) return false;
        least = code + step;
    }
    return true;
}

// ---- Commands

enum { QOF_VERTEX, QOF_CURVE, QOF_HOLE, QOF_END_OF_GLYPH };
enum { QOF_OPCODES_PER_BYTE = 4, QOF_POINT_SIZE = 2, QOF_X = 0, QOF_Y = 1 };

// A place among the opcodes, and among the points.
typedef struct {
    uint32_t index;
    const uint8_t *point;
} qof_commands;

static inline uint32_t qof_opcode(const uint8_t *opcodes, uint32_t index) {
    return (uint32_t)opcodes[index / QOF_OPCODES_PER_BYTE] >> (6 - 2 * (index % QOF_OPCODES_PER_BYTE)) & 3;
}

static uint32_t qof_point_count(uint32_t opcode) {
    return opcode == QOF_VERTEX ? 1 : opcode == QOF_CURVE ? 2 : 0;
}

static void qof_skip_glyphs(const qof_font *font, qof_commands *commands, uint32_t count) {
    // For each pair of opcodes, how many glyphs end in it, above how many points it takes.
    enum { ENDS_SHIFT = 4, POINTS_MASK = 0x0F };
    static const uint8_t summaries[16] = {0x02, 0x03, 0x01, 0x11, 0x03, 0x04, 0x02, 0x12,
                                          0x01, 0x02, 0x00, 0x10, 0x11, 0x12, 0x10, 0x20};
    uint32_t index = commands->index, points = 0;
    while (count > 0) {
        while (index % QOF_OPCODES_PER_BYTE == 0) {
            uint8_t byte = font->opcodes[index / QOF_OPCODES_PER_BYTE];
            uint32_t summary = (uint32_t)summaries[byte >> 4] + summaries[byte & 0x0F];
            if (summary >> ENDS_SHIFT >= count) break;
            count -= summary >> ENDS_SHIFT;
            points += summary & POINTS_MASK;
            index += QOF_OPCODES_PER_BYTE;
        }
        uint32_t opcode = qof_opcode(font->opcodes, index++);
        points += qof_point_count(opcode);
        if (opcode == QOF_END_OF_GLYPH) count--;
    }
    commands->index = index;
    commands->point += QOF_POINT_SIZE * points;
}

// ---- Opening a font

enum {
    QOF_VERSION_AND_NAME_LENGTH_OFFSET = 3,
    QOF_LONGEST_NAME = 63,
    QOF_NAME_OFFSET = 4,
    // These count from the end of the name.
    QOF_ASCENT_OFFSET = 1,
    QOF_DESCENT_OFFSET = QOF_ASCENT_OFFSET + QOF_FLOAT_SIZE,
    QOF_ADVANCE_SCALE_OFFSET = QOF_DESCENT_OFFSET + QOF_FLOAT_SIZE,
    QOF_X_SCALE_OFFSET = QOF_ADVANCE_SCALE_OFFSET + QOF_SCALE_SIZE,
    QOF_Y_SCALE_OFFSET = QOF_X_SCALE_OFFSET + QOF_SCALE_SIZE,
    QOF_PADDING_OFFSET = QOF_Y_SCALE_OFFSET + QOF_SCALE_SIZE,
    QOF_ROW_COUNT_OFFSET = QOF_PADDING_OFFSET + 1,
    QOF_CHARACTERS_OFFSET = QOF_ROW_COUNT_OFFSET + 2,
    // Of the outlines.
    QOF_OPCODES_SIZE_OFFSET = 2,
    QOF_OPCODES_OFFSET = 4,
    // Of a kerning table.
    QOF_TABLE_ROWS_OFFSET = 0,
    QOF_TABLE_AMOUNT_OFFSET = 1,
    QOF_TABLE_LEFTS_OFFSET = 2
};

static const uint8_t *qof_skip_bytes(const uint8_t *at, const uint8_t *end, uint32_t count) {
    return at == NULL || (size_t)(end - at) < count ? NULL : at + count;
}

// Returns the next table.
static const uint8_t *qof_skip_table(const uint8_t *table, const uint8_t *end) {
    const uint8_t *lefts = qof_skip_bytes(table, end, QOF_TABLE_LEFTS_OFFSET);
    return lefts == NULL ? NULL : qof_skip_codes(lefts, end, 2u * table[QOF_TABLE_ROWS_OFFSET]);
}

// Returns where the outlines end. Once this has passed, every glyph ends before the opcodes do.
static const uint8_t *qof_read_outlines(qof_font *font, const uint8_t *outlines, uint32_t padding) {
    font->opcodes = qof_skip_bytes(outlines, font->end, QOF_OPCODES_OFFSET);
    if (font->opcodes == NULL || padding > QOF_OPCODES_PER_BYTE) return NULL;
    uint32_t size = qof_read_u16(outlines + QOF_OPCODES_SIZE_OFFSET);
    font->points = qof_skip_bytes(font->opcodes, font->end, size);
    if (font->points == NULL || size == 0) return NULL;

    // Some writers give a padding of 4 for a full last byte.
    uint32_t count = size * QOF_OPCODES_PER_BYTE - padding % QOF_OPCODES_PER_BYTE;
    uint32_t opcode = QOF_VERTEX, glyphs = 0, points = 0;
    for (uint32_t index = 0; index < count; index++) {
        opcode = qof_opcode(font->opcodes, index);
        points += qof_point_count(opcode);
        if (opcode == QOF_END_OF_GLYPH) glyphs++;
    }
    font->glyph_count = qof_read_u16(outlines);
    if (opcode != QOF_END_OF_GLYPH || glyphs != font->glyph_count) return NULL;
    return qof_skip_bytes(font->points, font->end, QOF_POINT_SIZE * points);
}

static bool qof_read_font(qof_font *font, const uint8_t *bytes, size_t length) {
    if (length < QOF_NAME_OFFSET || bytes[0] != 'Q' || bytes[1] != 'O' || bytes[2] != 'F') return false;
    // The version is above the length, and must be 0.
    uint32_t name_length = bytes[QOF_VERSION_AND_NAME_LENGTH_OFFSET];
    const uint8_t *end = font->end = bytes + length;
    const uint8_t *header = qof_skip_bytes(bytes, end, QOF_NAME_OFFSET + name_length);
    font->characters = qof_skip_bytes(header, end, QOF_CHARACTERS_OFFSET);
    if (name_length > QOF_LONGEST_NAME || font->characters == NULL) return false;
    font->ascent = qof_read_float(header + QOF_ASCENT_OFFSET);
    font->descent = qof_read_float(header + QOF_DESCENT_OFFSET);
    qof_read_scale(&font->advance_scale, header + QOF_ADVANCE_SCALE_OFFSET);
    qof_read_scale(&font->x_scale, header + QOF_X_SCALE_OFFSET);
    qof_read_scale(&font->y_scale, header + QOF_Y_SCALE_OFFSET);

    font->rows = qof_read_u16(header + QOF_ROW_COUNT_OFFSET);
    font->glyphs = qof_skip_codes(font->characters, end, font->rows);
    font->second_glyphs = qof_skip_codes(font->glyphs, end, font->rows);
    font->advances = qof_skip_codes(font->second_glyphs, end, font->rows);
    const uint8_t *outlines = qof_skip_bytes(font->advances, end, font->rows);
    const uint8_t *kerning = qof_read_outlines(font, outlines, header[QOF_PADDING_OFFSET]);

    const uint8_t *table = font->tables = qof_skip_bytes(kerning, end, QOF_SCALE_SIZE + 1);
    if (table == NULL) return false;
    font->is_sorted = qof_codes_ascend(font->characters, font->glyphs, 1);
    qof_read_scale(&font->kerning_scale, kerning);
    font->table_count = kerning[QOF_SCALE_SIZE];
    for (int number = 0; number < font->table_count; number++) table = qof_skip_table(table, end);
    return table != NULL;
}

bool qof_open(qof_font *font, const uint8_t *bytes, size_t length) {
    font->kerning_index = NULL;
    if (qof_read_font(font, bytes, length)) return true;
    font->ascent = font->descent = 0;
    font->rows = font->glyph_count = 0;
    font->table_count = 0;
    return false;
}

// ---- Kerning

// From the highest bits down, an entry of the index holds a table's offset from the first table, the
// size of its left column, and whether that column is sorted.
enum { QOF_INDEX_OFFSET_SHIFT = 10, QOF_INDEX_SIZE_SHIFT = 1, QOF_INDEX_SIZE_MASK = 0x1FF, QOF_INDEX_SORTED_FLAG = 1 };

bool qof_index_kerning(qof_font *font, uint32_t *index, size_t entries) {
    if (entries < font->table_count) return false;
    const uint8_t *table = font->table_count > 0 ? font->tables : NULL;
    for (int number = 0; number < font->table_count; number++) {
        const uint8_t *lefts = table + QOF_TABLE_LEFTS_OFFSET;
        const uint8_t *rights = qof_skip_codes(lefts, font->end, table[QOF_TABLE_ROWS_OFFSET]);
        index[number] = (uint32_t)(table - font->tables) << QOF_INDEX_OFFSET_SHIFT |
                        (uint32_t)(rights - lefts) << QOF_INDEX_SIZE_SHIFT |
                        (qof_codes_ascend(lefts, rights, 0) ? QOF_INDEX_SORTED_FLAG : 0);
        table = qof_skip_table(table, font->end);
    }
    font->kerning_index = index;
    return true;
}

// The first row of a sorted column whose code is not below `wanted`. It moves `*codes` there.
static uint32_t qof_search_codes(const uint8_t **codes, uint32_t size, uint32_t rows, uint32_t wanted) {
    uint32_t short_rows = 2 * rows - size, low = 0, high = rows;
    while (low < high) {
        uint32_t middle = (low + high) / 2;
        const uint8_t *at = *codes + (middle < short_rows ? middle : 2 * middle - short_rows);
        if (qof_read_code(&at) < wanted) {
            low = middle + 1;
        } else {
            high = middle;
        }
    }
    *codes += low < short_rows ? low : 2 * low - short_rows;
    return low;
}

// In ems. Where a pair occurs twice, the last counts.
static qof_fixed qof_kerning(const qof_font *font, uint32_t left, uint32_t right) {
    qof_fixed amount = 0;
    const uint8_t *table = font->table_count > 0 ? font->tables : NULL;
    for (int number = 0; number < font->table_count; number++) {
        uint32_t entry = 0, rights_to_skip = 0;
        if (font->kerning_index != NULL) {
            entry = font->kerning_index[number];
            table = font->tables + (entry >> QOF_INDEX_OFFSET_SHIFT);
        }
        uint32_t rows = table[QOF_TABLE_ROWS_OFFSET], size = entry >> QOF_INDEX_SIZE_SHIFT & QOF_INDEX_SIZE_MASK;
        const uint8_t *lefts = table + QOF_TABLE_LEFTS_OFFSET;
        const uint8_t *lefts_end = entry != 0 ? lefts + size : qof_skip_codes(lefts, font->end, rows);
        const uint8_t *rights = lefts_end;
        bool is_sorted = entry & QOF_INDEX_SORTED_FLAG;
        if (is_sorted) rights_to_skip = qof_search_codes(&lefts, size, rows, left);
        while (lefts < lefts_end) {
            if (qof_read_code(&lefts) != left) {
                if (is_sorted) break;
                rights_to_skip++;
                continue;
            }
            rights = qof_skip_codes(rights, font->end, rights_to_skip);
            rights_to_skip = 0;
            if (qof_read_code(&rights) == right) {
                amount = qof_scale_value(&font->kerning_scale, table[QOF_TABLE_AMOUNT_OFFSET]);
            }
        }
        if (font->kerning_index == NULL) table = qof_skip_codes(rights, font->end, rights_to_skip);
    }
    return amount;
}

// ---- Characters

enum { QOF_MISSING_GLYPH = 0, QOF_NO_SECOND_GLYPH = 0 };

typedef struct {
    uint32_t glyph, second_glyph;
    // In ems.
    qof_fixed advance;
} qof_mapping;

// Where a character occurs twice, the last counts. One that the font lacks is glyph 0, one em wide.
static bool qof_find(const qof_font *font, uint32_t character, qof_mapping *mapping) {
    mapping->glyph = QOF_MISSING_GLYPH;
    mapping->second_glyph = QOF_NO_SECOND_GLYPH;
    mapping->advance = QOF_ONE;
    if (font->rows == 0) return false;
    const uint8_t *at = font->characters;
    uint32_t found = font->rows;
    for (uint32_t row = 0; row < font->rows; row++) {
        uint32_t code = qof_read_code(&at);
        if (code == character) found = row;
        if (font->is_sorted && code >= character) break;
    }
    if (found == font->rows) return false;
    at = qof_skip_codes(font->glyphs, font->end, found);
    mapping->glyph = qof_read_code(&at);
    at = qof_skip_codes(font->second_glyphs, font->end, found);
    mapping->second_glyph = qof_read_code(&at);
    mapping->advance = qof_scale_value(&font->advance_scale, font->advances[found]);
    return true;
}

// It never passes the NUL at the end of the text.
static uint32_t qof_read_utf8(const char **text) {
    enum { CONTINUATION = 0x80, CONTINUATION_MASK = 0xC0, BITS_PER_CONTINUATION = 6 };
    static const uint32_t replacement = 0xFFFD, least_by_continuations[4] = {0, 0x80, 0x800, 0x10000};
    uint32_t first = (uint8_t)*(*text)++;
    if (first < CONTINUATION) return first;
    if (first < 0xC0 || first >= 0xF8) return replacement;
    int continuations = first < 0xE0 ? 1 : first < 0xF0 ? 2 : 3;
    uint32_t character = first & (0x3Fu >> continuations);
    for (int index = 0; index < continuations; index++) {
        uint32_t byte = (uint8_t)**text;
        if ((byte & CONTINUATION_MASK) != CONTINUATION) return replacement;
        character = character << BITS_PER_CONTINUATION | (byte - CONTINUATION);
        ++*text;
    }
    return character < least_by_continuations[continuations] ? replacement : character;
}

// ---- Placing a glyph

// A pixel is sampled at 16 places on each of 8 scan lines.
enum { QOF_SAMPLES_ACROSS = 16, QOF_SCAN_LINES = 8, QOF_SAMPLE_WIDTH_BITS = 12 };
#define QOF_SCAN_LINE_HEIGHT (QOF_ONE / QOF_SCAN_LINES)
// A curve is drawn as at most 16 lines. A position is in units of a 256th of the grid's step, so
// that those lines end on whole numbers.
enum { QOF_LINES_PER_CURVE = 16, QOF_UNIT_BITS = 8, QOF_UNITS_PER_STEP = 1 << QOF_UNIT_BITS, QOF_INVERSE_BITS = 32 };
// Within this distance of pixel (0, 0), the arithmetic cannot overflow.
#define QOF_REACH QOF_PIXELS(8192)

// Where the grid lies among the pixels. It may run either way.
typedef struct {
    qof_fixed origin, step;
} qof_axis;

typedef struct {
    qof_commands commands;
    qof_axis across, down;
    qof_box box;
} qof_placed;

// Finds the axis, and the pixels from `*first` up to `*end` that the points lie in.
static bool qof_place_axis(qof_axis *axis, const qof_scale *scale, qof_fixed size, int64_t pen,
                           const uint8_t *coordinates, size_t count, int32_t *first, int32_t *end) {
    int64_t min = pen + qof_scaled(scale->min, size), max = pen + qof_scaled(scale->max, size);
    if (min < -QOF_REACH || min > QOF_REACH || max < -QOF_REACH || max > QOF_REACH) return false;
    axis->origin = (qof_fixed)min;
    axis->step = (qof_fixed)(max - min) / UINT8_MAX;
    qof_fixed low = INT32_MAX, high = INT32_MIN;
    for (size_t index = 0; index < count; index++) {
        qof_fixed place = axis->origin + axis->step * coordinates[QOF_POINT_SIZE * index];
        if (place < low) low = place;
        if (place > high) high = place;
    }
    *first = low >> QOF_FRACTION_BITS;
    *end = (high + QOF_ONE - 1) >> QOF_FRACTION_BITS;
    return true;
}

static bool qof_place(qof_placed *placed, const qof_font *font, uint32_t glyph, qof_fixed size, int64_t x,
                      qof_fixed baseline) {
    if (glyph >= font->glyph_count) return false;
    qof_commands after = {0, font->points};
    qof_skip_glyphs(font, &after, glyph);
    placed->commands.index = after.index;
    const uint8_t *points = placed->commands.point = after.point;
    qof_skip_glyphs(font, &after, 1);
    size_t count = (size_t)(after.point - points) / QOF_POINT_SIZE;
    qof_box *box = &placed->box;
    box->left = box->top = box->right = box->bottom = 0;
    if (count == 0) return true;
    return qof_place_axis(&placed->across, &font->x_scale, size, x, points + QOF_X, count, &box->left, &box->right) &&
           qof_place_axis(&placed->down, &font->y_scale, size, baseline, points + QOF_Y, count, &box->top, &box->bottom);
}

static bool qof_is_empty(const qof_box *box) {
    return box->left >= box->right || box->top >= box->bottom;
}

// ---- Filling a glyph
//
// Holes erase, so areas cannot simply be added up. The samples of a row of pixels are painted as bits,
// contour by contour, and counted afterwards. Only the leftmost crossings of each scan line are kept.
// If there are more, the window of samples ends where they do, and the contour is read again.

enum { QOF_MOST_CROSSINGS = 9, QOF_SAMPLES_PER_WORD = 32, QOF_PIXELS_PER_WORD = 2 };

typedef struct {
    int32_t height;
    // The winding number where the window begins.
    int32_t winding;
    uint16_t count;
    // In ascending order. Each is a sample, above a bit that says whether the contour runs downwards.
    uint16_t crossings[QOF_MOST_CROSSINGS];
} qof_scan_line;

typedef struct {
    const qof_placed *placed;
    const uint8_t *opcodes;
    // The heights of the first scan line and the last.
    int32_t top, bottom;
    // The window and the crossings count from `first_sample`.
    int32_t first_sample, window_start, window_end;
    qof_scan_line lines[QOF_SCAN_LINES];
    uint32_t samples[QOF_PASS_WIDTH / QOF_PIXELS_PER_WORD][QOF_SCAN_LINES];
} qof_row;

// A place in a glyph between two contours.
typedef struct {
    qof_commands commands;
    // NULL before the first.
    const uint8_t *pen;
} qof_contours;

static void qof_add_crossing(qof_row *row, qof_scan_line *line, int32_t x, bool descends) {
    const qof_axis *across = &row->placed->across;
    // In two parts, so that each product fits.
    qof_fixed place = across->origin + (x >> QOF_UNIT_BITS) * across->step +
                      (((x & (QOF_UNITS_PER_STEP - 1)) * across->step) >> QOF_UNIT_BITS);
    int32_t sample = ((place + QOF_ONE / QOF_SAMPLES_ACROSS / 2) >> QOF_SAMPLE_WIDTH_BITS) - row->first_sample;
    if (sample <= row->window_start) {
        line->winding += descends ? 1 : -1;
        return;
    }
    if (sample >= row->window_end) return;
    uint16_t crossing = (uint16_t)(2 * sample + (descends ? 1 : 0));
    for (int index = 0; index < line->count; index++) {
        uint16_t other = line->crossings[index];
        if (crossing >= other) continue;
        line->crossings[index] = crossing;
        crossing = other;
    }
    if (line->count < QOF_MOST_CROSSINGS) {
        line->crossings[line->count++] = crossing;
    } else if (crossing / 2 < row->window_end) {
        row->window_end = crossing / 2;
    }
}

static void qof_add_line(qof_row *row, int32_t from_x, int32_t from_y, int32_t to_x, int32_t to_y) {
    bool descends = from_y < to_y;
    int32_t upper_x = descends ? from_x : to_x, upper_y = descends ? from_y : to_y;
    int32_t lower_x = descends ? to_x : from_x, lower_y = descends ? to_y : from_y;
    if (lower_y <= row->top || upper_y > row->bottom) return;
    uint32_t width = (uint32_t)(lower_x > upper_x ? lower_x - upper_x : upper_x - lower_x);
    for (qof_scan_line *line = row->lines; line < row->lines + QOF_SCAN_LINES; line++) {
        if (line->height < upper_y) continue;
        if (line->height >= lower_y) return;
        // Both factors are below 2^16, so their product fits.
        uint32_t product = width * (uint32_t)(line->height - upper_y);
        int32_t distance = product == 0 ? 0 : (int32_t)(product / (uint32_t)(lower_y - upper_y));
        qof_add_crossing(row, line, lower_x > upper_x ? upper_x + distance : upper_x - distance, descends);
    }
}

static inline int32_t qof_units(uint8_t coordinate) {
    return (int32_t)coordinate * QOF_UNITS_PER_STEP;
}

static void qof_add_straight(qof_row *row, const uint8_t *from, const uint8_t *to) {
    qof_add_line(row, qof_units(from[QOF_X]), qof_units(from[QOF_Y]), qof_units(to[QOF_X]), qof_units(to[QOF_Y]));
}

static uint32_t qof_bend(const qof_axis *axis, int32_t start, int32_t control, int32_t end) {
    int32_t steps = start - 2 * control + end;
    return (uint32_t)(steps < 0 ? -steps : steps) * (uint32_t)(axis->step < 0 ? -axis->step : axis->step);
}

// One coordinate of the end of the `index`th line of a quadratic curve.
static inline int32_t qof_on_curve(int32_t start, int32_t control, int32_t end, int32_t index) {
    int32_t rest = QOF_LINES_PER_CURVE - index;
    return rest * (rest * start + 2 * index * control) + index * index * end;
}

static void qof_add_curve(qof_row *row, const uint8_t *start, const uint8_t *control, const uint8_t *end) {
    int32_t x = qof_units(start[QOF_X]), y = qof_units(start[QOF_Y]);
    int32_t control_y = qof_units(control[QOF_Y]), end_y = qof_units(end[QOF_Y]);
    if (y <= row->top && control_y <= row->top && end_y <= row->top) return;
    if (y > row->bottom && control_y > row->bottom && end_y > row->bottom) return;

    // A curve in n lines is off by its bend over 4n², so this allows a 64th of a pixel.
    const uint32_t bend_of_one_line = QOF_ONE / 16;
    uint32_t bend = qof_bend(&row->placed->across, start[QOF_X], control[QOF_X], end[QOF_X]);
    uint32_t bend_down = qof_bend(&row->placed->down, start[QOF_Y], control[QOF_Y], end[QOF_Y]);
    if (bend_down > bend) bend = bend_down;
    int32_t stride = QOF_LINES_PER_CURVE;
    for (; bend > bend_of_one_line && stride > 1; bend /= 4) stride /= 2;

    for (int32_t index = stride; index <= QOF_LINES_PER_CURVE; index += stride) {
        int32_t next_x = qof_on_curve(start[QOF_X], control[QOF_X], end[QOF_X], index);
        int32_t next_y = qof_on_curve(start[QOF_Y], control[QOF_Y], end[QOF_Y], index);
        qof_add_line(row, x, y, next_x, next_y);
        x = next_x;
        y = next_y;
    }
}

// Gathers the crossings of the contour at `from`, which begins with a vertex or a curve.
static void qof_add_contour(qof_row *row, const qof_contours *from, qof_contours *after) {
    uint32_t index = from->commands.index;
    const uint8_t *point = from->commands.point, *start = point;
    if (qof_opcode(row->opcodes, index) == QOF_VERTEX) {
        index++;
        point += QOF_POINT_SIZE;
    } else if (from->pen != NULL) {
        // A curve with no contour to belong to opens one where the pen is.
        start = from->pen;
    }
    const uint8_t *pen = start;
    for (;;) {
        uint32_t opcode = qof_opcode(row->opcodes, index);
        if (opcode == QOF_HOLE || opcode == QOF_END_OF_GLYPH) break;
        index++;
        if (opcode == QOF_CURVE) {
            qof_add_curve(row, pen, point, point + QOF_POINT_SIZE);
            point += QOF_POINT_SIZE;
        } else {
            qof_add_straight(row, pen, point);
        }
        pen = point;
        point += QOF_POINT_SIZE;
        if (opcode == QOF_VERTEX && pen[QOF_X] == start[QOF_X] && pen[QOF_Y] == start[QOF_Y]) break;
    }
    qof_add_straight(row, pen, start);
    after->commands.index = index;
    after->commands.point = point;
    after->pen = pen;
}

static void qof_paint_span(qof_row *row, int line, uint32_t start, uint32_t end, bool erase) {
    if (start >= end) return;
    uint32_t last = (end - 1) / QOF_SAMPLES_PER_WORD, bits = UINT32_MAX << start % QOF_SAMPLES_PER_WORD;
    for (uint32_t index = start / QOF_SAMPLES_PER_WORD; index <= last; index++) {
        if (index == last) bits &= UINT32_MAX >> (QOF_SAMPLES_PER_WORD - 1 - (end - 1) % QOF_SAMPLES_PER_WORD);
        uint32_t *word = &row->samples[index][line];
        *word = erase ? *word & ~bits : *word | bits;
        bits = UINT32_MAX;
    }
}

// Paints the window where the winding number is not zero, and forgets the crossings.
static void qof_paint_crossings(qof_row *row, bool erase) {
    uint32_t end = (uint32_t)row->window_end;
    for (int number = 0; number < QOF_SCAN_LINES; number++) {
        qof_scan_line *line = &row->lines[number];
        int32_t winding = line->winding;
        uint32_t span_start = (uint32_t)row->window_start;
        for (int index = 0; index < line->count; index++) {
            uint32_t crossing = line->crossings[index], sample = crossing / 2 < end ? crossing / 2 : end;
            if (winding == 0) span_start = sample;
            winding += crossing % 2 != 0 ? 1 : -1;
            if (winding == 0) qof_paint_span(row, number, span_start, sample, erase);
        }
        if (winding != 0) qof_paint_span(row, number, span_start, end, erase);
        line->winding = 0;
        line->count = 0;
    }
}

static void qof_paint_row(qof_row *row, int32_t sample_count) {
    qof_contours next = {{row->placed->commands.index, row->placed->commands.point}, NULL};
    bool is_hole = false;
    for (;;) {
        uint32_t opcode = qof_opcode(row->opcodes, next.commands.index);
        if (opcode == QOF_END_OF_GLYPH) return;
        if (opcode == QOF_HOLE) {
            is_hole = true;
            next.commands.index++;
            continue;
        }
        qof_contours contour = {{next.commands.index, next.commands.point}, next.pen};
        for (row->window_start = 0; row->window_start < sample_count; row->window_start = row->window_end) {
            row->window_end = sample_count;
            qof_add_contour(row, &contour, &next);
            qof_paint_crossings(row, is_hole);
        }
        is_hole = false;
    }
}

// Counts the samples of two pixels side by side, and leaves them blank.
static void qof_take_coverage(uint32_t *words, uint8_t *coverage) {
    enum { SAMPLES_PER_PIXEL = QOF_SAMPLES_ACROSS * QOF_SCAN_LINES };
    // A small processor cannot count bits, so they are added in pairs, nibbles and bytes.
    uint32_t inked = 0;
    for (int line = 0; line < QOF_SCAN_LINES; line++) {
        if (words[line] == 0) continue;
        uint32_t pairs = words[line] - (words[line] >> 1 & 0x55555555);
        uint32_t nibbles = (pairs & 0x33333333) + (pairs >> 2 & 0x33333333);
        inked += (nibbles + (nibbles >> 4)) & 0x0F0F0F0F;
        words[line] = 0;
    }
    inked += inked >> 8;
    for (int pixel = 0; pixel < QOF_PIXELS_PER_WORD; pixel++, inked >>= QOF_SAMPLES_ACROSS) {
        coverage[pixel] = (uint8_t)(((inked & 0xFF) * UINT8_MAX + SAMPLES_PER_PIXEL - 1) / SAMPLES_PER_PIXEL);
    }
}

// 2^40 / step, which turns a distance downwards into units. The library's long division is large.
static int64_t qof_inverse(uint32_t step) {
    uint64_t quotient = 0;
    uint32_t remainder = 1;
    for (int bit = QOF_UNIT_BITS + QOF_INVERSE_BITS; bit >= 0; bit--, remainder *= 2) {
        quotient *= 2;
        if (remainder < step) continue;
        remainder -= step;
        quotient++;
    }
    return (int64_t)quotient;
}

// Their heights ascend, whichever way the axis runs.
static void qof_set_scan_lines(qof_row *row, int32_t y, int64_t inverse) {
    const qof_axis *down = &row->placed->down;
    qof_fixed distance = down->step > 0 ? y * QOF_ONE + QOF_SCAN_LINE_HEIGHT / 2 - down->origin
                                        : down->origin - ((y + 1) * QOF_ONE - QOF_SCAN_LINE_HEIGHT / 2);
    int64_t position = distance * inverse;
    for (int number = 0; number < QOF_SCAN_LINES; number++, position += inverse * QOF_SCAN_LINE_HEIGHT) {
        row->lines[number].height = (int32_t)(position >> QOF_INVERSE_BITS);
        row->lines[number].winding = 0;
        row->lines[number].count = 0;
    }
    row->top = row->lines[0].height;
    row->bottom = row->lines[QOF_SCAN_LINES - 1].height;
}

static void qof_fill(const qof_font *font, const qof_placed *placed, qof_span_callback *callback, void *user) {
    const qof_box *box = &placed->box;
    if (qof_is_empty(box) || placed->down.step == 0) return;
    int64_t inverse = qof_inverse((uint32_t)(placed->down.step < 0 ? -placed->down.step : placed->down.step));
    uint8_t coverage[QOF_PASS_WIDTH];
    qof_row row;
    row.placed = placed;
    row.opcodes = font->opcodes;
    for (int word = 0; word < QOF_PASS_WIDTH / QOF_PIXELS_PER_WORD; word++) {
        // Being volatile keeps a compiler from calling memset.
        volatile uint32_t *words = row.samples[word];
        for (int line = 0; line < QOF_SCAN_LINES; line++) words[line] = 0;
    }
    for (int32_t left = box->left; left < box->right; left += QOF_PASS_WIDTH) {
        int32_t width = box->right - left < QOF_PASS_WIDTH ? box->right - left : QOF_PASS_WIDTH;
        row.first_sample = left * QOF_SAMPLES_ACROSS;
        for (int32_t y = box->top; y < box->bottom; y++) {
            qof_set_scan_lines(&row, y, inverse);
            qof_paint_row(&row, width * QOF_SAMPLES_ACROSS);
            for (int32_t x = 0; x < width; x += QOF_PIXELS_PER_WORD) {
                qof_take_coverage(row.samples[x / QOF_PIXELS_PER_WORD], coverage + x);
            }
            int32_t first = 0, end = width;
            while (first < end && coverage[first] == 0) first++;
            while (first < end && coverage[end - 1] == 0) end--;
            if (first < end) callback(user, left + first, y, end - first, coverage + first);
        }
    }
}

// ---- Text

static bool qof_draw_mapping(const qof_font *font, const qof_mapping *mapping, qof_fixed size, int64_t x,
                             qof_fixed baseline, qof_span_callback *callback, void *user) {
    int count = mapping->second_glyph == QOF_NO_SECOND_GLYPH ? 1 : 2;
    for (int index = 0; index < count; index++) {
        qof_placed placed;
        if (!qof_place(&placed, font, index == 0 ? mapping->glyph : mapping->second_glyph, size, x, baseline)) {
            return false;
        }
        qof_fill(font, &placed, callback, user);
    }
    return true;
}

// The place in a line up to which it has been laid out.
typedef struct {
    const char *rest;
    // In ems.
    qof_fixed x;
    // 0 at the start.
    uint32_t previous;
} qof_pen;

// Kerns the next character and steps over it. Returns where it stands, in ems.
static qof_fixed qof_advance_pen(const qof_font *font, qof_pen *pen, qof_mapping *mapping) {
    uint32_t character = qof_read_utf8(&pen->rest);
    qof_find(font, character, mapping);
    qof_fixed kerning = pen->previous == 0 ? 0 : qof_kerning(font, pen->previous, character);
    qof_fixed x = qof_saturate((int64_t)pen->x + kerning);
    pen->x = qof_saturate((int64_t)x + mapping->advance);
    pen->previous = character;
    return x;
}

qof_fixed qof_ascent(const qof_font *font, qof_fixed size) {
    return qof_saturate(qof_scaled(font->ascent, size));
}

qof_fixed qof_descent(const qof_font *font, qof_fixed size) {
    return qof_saturate(qof_scaled(font->descent, size));
}

qof_fixed qof_measure(const qof_font *font, qof_fixed size, const char *text) {
    qof_pen pen = {text, 0, 0};
    qof_mapping mapping;
    while (*pen.rest != '\0') qof_advance_pen(font, &pen, &mapping);
    return qof_saturate(qof_scaled(pen.x, size));
}

bool qof_draw(const qof_font *font, qof_fixed size, qof_fixed x, qof_fixed baseline, const char *text,
              qof_span_callback *callback, void *user) {
    qof_pen pen = {text, 0, 0};
    while (*pen.rest != '\0') {
        qof_mapping mapping;
        int64_t offset = qof_scaled(qof_advance_pen(font, &pen, &mapping), size);
        if (!qof_draw_mapping(font, &mapping, size, x + offset, baseline, callback, user)) return false;
    }
    return true;
}

bool qof_has_character(const qof_font *font, uint32_t character) {
    qof_mapping mapping;
    return qof_find(font, character, &mapping);
}

qof_fixed qof_advance(const qof_font *font, qof_fixed size, uint32_t character, uint32_t next) {
    qof_mapping mapping;
    qof_find(font, character, &mapping);
    qof_fixed kerning = next == 0 ? 0 : qof_kerning(font, character, next);
    return qof_saturate(qof_scaled(qof_saturate((int64_t)mapping.advance + kerning), size));
}

qof_box qof_character_box(const qof_font *font, qof_fixed size, uint32_t character) {
    qof_mapping mapping;
    qof_find(font, character, &mapping);
    int32_t left = 0, top = 0, right = 0, bottom = 0;
    int count = mapping.second_glyph == QOF_NO_SECOND_GLYPH ? 1 : 2;
    for (int index = 0; index < count; index++) {
        qof_placed placed;
        if (!qof_place(&placed, font, index == 0 ? mapping.glyph : mapping.second_glyph, size, 0, 0)) break;
        if (qof_is_empty(&placed.box)) continue;
        bool is_first = left == right;
        if (is_first || placed.box.left < left) left = placed.box.left;
        if (is_first || placed.box.top < top) top = placed.box.top;
        if (is_first || placed.box.right > right) right = placed.box.right;
        if (is_first || placed.box.bottom > bottom) bottom = placed.box.bottom;
    }
    qof_box box = {left, top, right, bottom};
    return box;
}

bool qof_draw_character(const qof_font *font, qof_fixed size, uint32_t character,
                        qof_span_callback *callback, void *user) {
    qof_mapping mapping;
    qof_find(font, character, &mapping);
    return qof_draw_mapping(font, &mapping, size, 0, 0, callback, user);
}

#endif
