# A screen of text at four sizes from one QOF, drawn on the host. See docs/qof-in-c.md.
cmake_minimum_required(VERSION 3.20)
project(weather C)
include(../../build-scripts/fontc.cmake)

add_executable(weather main.c)
fontc_add_font(weather ui.qof.c FONT ../FontcSans.ttf OPTIONS --qof --chars ascii --text "°")
fontc_add_runtime(weather)
