#pragma once

// Change these to match the wiring of your display.
#define DISPLAY_CS_PIN GP17
#define DISPLAY_DC_PIN GP16
#define DISPLAY_RESET_PIN GP20
