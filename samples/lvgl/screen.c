// The part that would run on the device.

#include "screen.h"

#include "digits.lvgl.h"
#include "text.lvgl.h"

static lv_obj_t *add_label(lv_obj_t *parent, const char *text, lv_align_t align, int x, int y) {
    lv_obj_t *label = lv_label_create(parent);
    lv_label_set_text_static(label, text);
    lv_obj_align(label, align, x, y);
    return label;
}

static void add_button(lv_obj_t *parent, const char *text, lv_align_t align, int x) {
    lv_obj_t *button = lv_button_create(parent);
    lv_obj_align(button, align, x, -10);
    add_label(button, text, LV_ALIGN_CENTER, 0, 0);
}

void screen_create(void) {
    lv_obj_t *screen = lv_screen_active();
    lv_obj_set_style_text_font(screen, &font_text, 0);
    add_label(screen, "Living room", LV_ALIGN_TOP_LEFT, 10, 8);
    add_label(screen, LV_SYMBOL_WIFI " 12:30", LV_ALIGN_TOP_RIGHT, -10, 8);

    lv_obj_t *dial = lv_arc_create(screen);
    lv_obj_set_size(dial, 190, 190);
    lv_obj_align(dial, LV_ALIGN_CENTER, 0, 6);
    lv_arc_set_value(dial, 62);
    lv_obj_t *temperature = add_label(dial, "21.5°", LV_ALIGN_CENTER, 4, -8);
    lv_obj_set_style_text_font(temperature, &font_digits, 0);
    add_label(dial, "Target 22 °C", LV_ALIGN_CENTER, 0, 32);

    add_button(screen, LV_SYMBOL_HOME " Away", LV_ALIGN_BOTTOM_LEFT, 10);
    add_button(screen, "Timer " LV_SYMBOL_RIGHT, LV_ALIGN_BOTTOM_RIGHT, -10);
}
