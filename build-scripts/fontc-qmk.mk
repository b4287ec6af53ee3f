# Builds a QMK keymap's fontc.toml into its folder `generated`, and adds the C files to the
# firmware. Copy this file beside the manifest, and put this in the keymap's rules.mk:
#
#   include $(dir $(lastword $(MAKEFILE_LIST)))fontc-qmk.mk
#
# A keyboard may do the same. To include it from elsewhere, first set FONTC_KEYMAP to the
# manifest's folder.

FONTC ?= fontc

fontc_here := $(dir $(lastword $(MAKEFILE_LIST)))
ifndef FONTC_KEYMAP
FONTC_KEYMAP := $(fontc_here)
else ifeq ($(FONTC_KEYMAP),$(fontc_last_keymap))
# That is left from an earlier include, such as the keyboard's.
FONTC_KEYMAP := $(if $(wildcard $(fontc_here)fontc.toml),$(fontc_here),$(FONTC_KEYMAP))
endif
fontc_last_keymap := $(FONTC_KEYMAP)

fontc_quote = '$(subst ','\'',$1)'
fontc_folder := $(patsubst %/,%,$(FONTC_KEYMAP))

# This runs while Make reads its files, so the fonts are there before the compiler looks for them,
# whatever QMK's own targets are called. If nothing has changed, it writes nothing.
fontc_outputs := $(shell $(FONTC) build --manifest $(call fontc_quote,$(fontc_folder)/fontc.toml) \
	--emit c --out-dir $(call fontc_quote,$(fontc_folder)/generated) \
	--record $(call fontc_quote,$(fontc_folder)/generated/.fontc-record) \
	--if-changed --print-outputs || echo fontc-failed)
ifneq ($(filter fontc-failed,$(fontc_outputs)),)
$(error the fonts of $(fontc_folder)/fontc.toml could not be built)
endif

# QMK expands SRC only later, and may read a rules.mk twice. So each include has a variable of its
# own, and adds only the files that no other has.
fontc_includes += x
fontc_variable := fontc_sources_$(words $(fontc_includes))
$(fontc_variable) := $(foreach file,$(filter %.c,$(fontc_outputs)),\
	$(if $(filter $(abspath $(file)),$(abspath $(SRC))),,$(file)))
$(eval SRC += $$($(fontc_variable)))
