# Builds a QMK keymap's fontc.toml into its folder `generated`, and adds the C files to the
# firmware. Copy this file beside the manifest, and put this in the keymap's rules.mk:
#
#   include $(dir $(lastword $(MAKEFILE_LIST)))fontc-qmk.mk

ifndef fontc_generated

FONTC ?= fontc
ifndef FONTC_KEYMAP
FONTC_KEYMAP := $(dir $(lastword $(MAKEFILE_LIST)))
endif
fontc_generated := $(FONTC_KEYMAP)generated
fontc_goal := $(.DEFAULT_GOAL)

# Make brings an included file up to date before all else, and then starts again. So the fonts are
# there before the compiler looks for them, whatever QMK's own targets are called.
include $(fontc_generated)/fonts.d

# Only once, or an input dated in the future would keep Make starting again.
ifndef MAKE_RESTARTS
$(fontc_generated)/fonts.d: $(FONTC_KEYMAP)fontc.toml
	$(FONTC) build --manifest $< --emit c --out-dir $(@D) --depfile $@ --depfile-target $@
endif

.DEFAULT_GOAL := $(fontc_goal)
endif

fontc_sources := $(filter-out $(SRC),$(wildcard $(fontc_generated)/*.c))
SRC += $(fontc_sources)
