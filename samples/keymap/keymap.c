// A two-key pad that shows its layer on an ST7789. The font has just the characters of this file.

#include QMK_KEYBOARD_H
#include "generated/status-20px.qff.h"

enum { WIDTH = 240, HEIGHT = 240, SPI_DIVISOR = 4, SPI_MODE = 3 };

const uint16_t PROGMEM keymaps[][MATRIX_ROWS][MATRIX_COLS] = {
    LAYOUT(KC_MPLY, MO(1)),
    LAYOUT(KC_MNXT, KC_TRNS),
};
static const char *const layer_names[] = {"Play", "Next →"};

static painter_device_t display;
static painter_font_handle_t font;

static void show_layer(uint8_t layer) {
    qp_rect(display, 0, 0, WIDTH - 1, FONT_STATUS_20PX_LINE_HEIGHT - 1, 0, 0, 0, true);
    qp_drawtext(display, 0, 0, font, layer_names[layer]);
}

void keyboard_post_init_user(void) {
    display = qp_st7789_make_spi_device(WIDTH, HEIGHT, DISPLAY_CS_PIN, DISPLAY_DC_PIN,
                                        DISPLAY_RESET_PIN, SPI_DIVISOR, SPI_MODE);
    qp_init(display, QP_ROTATION_0);
    font = qp_load_font_mem(font_status_20px);
    show_layer(0);
}

layer_state_t layer_state_set_user(layer_state_t state) {
    if (font) {
        show_layer(get_highest_layer(state));
    }
    return state;
}
