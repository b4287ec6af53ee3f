# Reads a keymap's rules.mk from another folder, as QMK does, and builds it for the host.
include $(KEYMAP)/rules.mk

firmware: main.c $(KEYMAP)/keymap.c $(SRC)
	$(CC) -Wall -Werror -I. '-DQMK_KEYBOARD_H=<qp.h>' -include $(KEYMAP)/config.h -o $@ $^
