QUANTUM_PAINTER_ENABLE = yes
QUANTUM_PAINTER_DRIVERS += st7789_spi

# In your own keymap, copy fontc-qmk.mk beside this file instead; it says how to include it.
FONTC_KEYMAP := $(dir $(lastword $(MAKEFILE_LIST)))
include $(FONTC_KEYMAP)../../build-scripts/fontc-qmk.mk
