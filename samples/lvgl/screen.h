#pragma once

enum { SCREEN_WIDTH = 320, SCREEN_HEIGHT = 240 };

void screen_create(void);
