# Recipes that run fontc and keep track of its inputs, for GNU Make. See docs/build-systems.md.
#
#   include fontc.mk
#
#   build/ui.qff.c: fonts/Inter.ttf
#   	$(FONTC_FONT) --qff 16px --scan src
#
#   build/fonts.json: fontc.toml
#   	$(FONTC_MANIFEST) --out-dir build

FONTC ?= fontc
FONTC_DEPS ?= .fontc

fontc_space := $() $()
fontc_quote = '$(subst ','\'',$1)'
fontc_depfile = $(FONTC_DEPS)/for-$(subst $(fontc_space),+,$(subst /,+,$@)).d
fontc_build = $(FONTC) build --depfile $(call fontc_quote,$(fontc_depfile)) \
	--depfile-target $(call fontc_quote,$@)

# Compiles the first prerequisite, a font, to the target.
FONTC_FONT = $(fontc_build) --output $(call fontc_quote,$@) $(call fontc_quote,$<)

# Builds the first prerequisite, a manifest. The target is its report, which serves as a stamp.
FONTC_MANIFEST = $(fontc_build) --report $(call fontc_quote,$@) --manifest $(call fontc_quote,$<)

# A failed batch still writes its report, which must not count as done.
.DELETE_ON_ERROR:

# fontc writes a header with each C file.
%.qff.h: %.qff.c ;
%.qof.h: %.qof.c ;
%.otcff.h: %.otcff.c ;
%.otf.h: %.otf.c ;
%.fsed.h: %.fsed.c ;

# The first rule of a depfile must not become the default goal.
fontc_goal := $(.DEFAULT_GOAL)
-include $(wildcard $(FONTC_DEPS)/*.d)
.DEFAULT_GOAL := $(fontc_goal)
