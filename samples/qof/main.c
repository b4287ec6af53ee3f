// Draws text at four sizes from one font, and prints the screen as a PGM picture.

#include <stdio.h>

#define QOF_IMPLEMENTATION
#include "qof.h"
#include "ui.qof.h"

enum { WIDTH = 240, HEIGHT = 136 };

static uint8_t screen[HEIGHT][WIDTH];

// White on black. The ink of glyphs that touch adds up.
static void blend(void *user, int32_t x, int32_t y, int32_t count, const uint8_t *coverage) {
    (void)user;
    if (y < 0 || y >= HEIGHT) return;
    for (int32_t index = 0; index < count; index++, x++) {
        if (x < 0 || x >= WIDTH) continue;
        int sum = screen[y][x] + coverage[index];
        screen[y][x] = (uint8_t)(sum < 255 ? sum : 255);
    }
}

static void draw_centred(const qof_font *font, int size, int baseline, const char *text) {
    qof_fixed left = (QOF_PIXELS(WIDTH) - qof_measure(font, QOF_PIXELS(size), text)) / 2;
    qof_draw(font, QOF_PIXELS(size), left, QOF_PIXELS(baseline), text, blend, NULL);
}

int main(void) {
    qof_font font;
    if (!qof_open(&font, font_ui, font_ui_length)) return 1;
    draw_centred(&font, 20, 24, "Tomorrow");
    draw_centred(&font, 64, 84, "21.5°");
    draw_centred(&font, 15, 108, "Light wind, dry all day");
    draw_centred(&font, 11, 127, "One font draws every size.");

    printf("P5 %d %d 255\n", WIDTH, HEIGHT);
    fwrite(screen, 1, sizeof screen, stdout);
    return 0;
}
