// Stands in for a display: it draws the screen once, and prints it as a PPM picture.

#include <stdio.h>

#include "lvgl.h"
#include "screen.h"

static lv_color32_t pixels[SCREEN_WIDTH * SCREEN_HEIGHT];

static void flush(lv_display_t *display, const lv_area_t *area, uint8_t *drawn) {
    LV_UNUSED(area);
    LV_UNUSED(drawn);
    lv_display_flush_ready(display);
}

int main(void) {
    lv_init();
    lv_display_t *display = lv_display_create(SCREEN_WIDTH, SCREEN_HEIGHT);
    lv_display_set_buffers(display, pixels, NULL, sizeof pixels, LV_DISPLAY_RENDER_MODE_FULL);
    lv_display_set_flush_cb(display, flush);
    screen_create();
    lv_refr_now(display);

    printf("P6 %d %d 255\n", SCREEN_WIDTH, SCREEN_HEIGHT);
    for (int index = 0; index < SCREEN_WIDTH * SCREEN_HEIGHT; index++) {
        printf("%c%c%c", pixels[index].red, pixels[index].green, pixels[index].blue);
    }
}
