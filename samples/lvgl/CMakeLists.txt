# A screen of LVGL 9.6 with two fonts from fontc, drawn on the host. See docs/lvgl.md.
cmake_minimum_required(VERSION 3.20)
project(thermostat C)
include(../../build-scripts/fontc.cmake)

# A firmware project has LVGL already, with an lv_conf.h in place of these definitions.
set(LVGL_DIR "" CACHE PATH "The sources of LVGL 9.6")
if(NOT EXISTS "${LVGL_DIR}/lvgl.h")
  message(FATAL_ERROR "Give -DLVGL_DIR=<the folder that has lvgl.h>")
endif()
file(GLOB_RECURSE lvgl_sources "${LVGL_DIR}/src/*.c")
list(FILTER lvgl_sources EXCLUDE REGEX "/src/drivers/")
add_library(lvgl STATIC ${lvgl_sources})
target_include_directories(lvgl SYSTEM PUBLIC "${LVGL_DIR}")
target_compile_definitions(lvgl PUBLIC LV_CONF_SKIP LV_COLOR_FORMAT_DEFAULT=LV_COLOR_FORMAT_XRGB8888)

add_executable(thermostat screen.c host.c)
target_link_libraries(thermostat PRIVATE lvgl)

# The text font has the characters of the strings in screen.c. LVGL's own font draws the icons.
fontc_add_font(thermostat text.lvgl.c FONT ../FontcSans.ttf SCAN screen.c
               OPTIONS --lvgl 16px --lvgl-fallback lv_font_montserrat_14)
fontc_add_font(thermostat digits.lvgl.c FONT ../FontcSans.ttf
               OPTIONS --lvgl 56px --chars digits --text ".°" --tabular-digits --line-height ink)
