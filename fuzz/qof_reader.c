// The fuzz target of the C reader. An input is a font, and its last bytes are the text as well.

#include <stdlib.h>
#include <string.h>

#define QOF_IMPLEMENTATION
#include "qof.h"

enum { TEXT_LENGTH = 6, LARGEST_AREA = 100000 };

static void check_span(void *user, int32_t x, int32_t y, int32_t count, const uint8_t *coverage) {
    const qof_box *box = user;
    if (count < 1 || coverage[0] == 0 || coverage[count - 1] == 0) abort();
    if (box != NULL && (x < box->left || x + count > box->right || y < box->top || y >= box->bottom)) abort();
}

int LLVMFuzzerTestOneInput(const uint8_t *bytes, size_t length) {
    if (length <= TEXT_LENGTH) return 0;
    char text[TEXT_LENGTH + 1] = "";
    memcpy(text, bytes + length - TEXT_LENGTH, TEXT_LENGTH);
    qof_fixed size = (int8_t)bytes[length - 1] * (QOF_PIXELS(1) / 3);

    qof_font font;
    qof_open(&font, bytes, length);
    qof_ascent(&font, size);
    qof_descent(&font, INT32_MIN);
    qof_fixed width = qof_measure(&font, size, text);
    uint32_t index[QOF_KERNING_INDEX_ENTRIES];
    if (!qof_index_kerning(&font, index, QOF_KERNING_INDEX_ENTRIES)) abort();
    if (qof_measure(&font, size, text) != width) abort();

    // A glyph may be thousands of pixels across, which is slow and shows nothing new.
    for (int place = 0; place < TEXT_LENGTH; place++) {
        uint32_t character = (uint8_t)text[place];
        qof_advance(&font, INT32_MAX, character, (uint8_t)text[place + 1]);
        qof_box box = qof_character_box(&font, size, character);
        if ((box.right - box.left) * (box.bottom - box.top) > LARGEST_AREA) return 0;
        qof_draw_character(&font, size, character, check_span, &box);
    }
    qof_draw(&font, size / 256, INT32_MAX, 0, text, check_span, NULL);
    qof_draw(&font, size / 256, size, -size, text, check_span, NULL);
    return 0;
}
