# Every font in a folder, at two bitmap sizes and as a vector font, and a manifest besides.
# Run `make -j`, or `make FONTS=path/to/fonts` for your own.

include ../../build-scripts/fontc.mk

FONTS ?= ..
names := $(basename $(notdir $(wildcard $(FONTS)/*.ttf)))

all: $(foreach kind,-12px.qff -16px.qff .qof,$(names:%=build/%$(kind))) build/clock.json

build/%-12px.qff: $(FONTS)/%.ttf
	$(FONTC_FONT) --qff 12px -f mono2 --text-file messages.txt

build/%-16px.qff: $(FONTS)/%.ttf
	$(FONTC_FONT) --qff 16px --text-file messages.txt --max-bytes 4k

build/%.qof: $(FONTS)/%.ttf
	$(FONTC_FONT) --qof --chars latin1

build/clock.json: fontc.toml
	$(FONTC_MANIFEST)

clean:
	rm -rf build $(FONTC_DEPS)

.PHONY: all clean
