# Compiles a font whenever one of its inputs changes. Needs CMake 3.20. See docs/build-systems.md.
#
#   fontc_add_font(<target> <output> FONT <file>
#                  [FALLBACK <file>...] [TEXT_FILE <file>...] [SCAN <path>...]
#                  OPTIONS <option>...)
#
# Inputs are relative to the source folder, and the output to the build folder. An output that ends
# in .c is compiled into the target, which can then include its header.

set(FONTC fontc CACHE STRING "The fontc command")

function(fontc_add_font target output)
  cmake_parse_arguments(PARSE_ARGV 2 given "" "FONT" "FALLBACK;TEXT_FILE;SCAN;OPTIONS")
  if(NOT given_FONT OR given_UNPARSED_ARGUMENTS)
    message(FATAL_ERROR "usage: fontc_add_font(<target> <output> FONT <file> OPTIONS <option>...)")
  endif()
  cmake_path(ABSOLUTE_PATH output BASE_DIRECTORY "${CMAKE_CURRENT_BINARY_DIR}")
  cmake_path(ABSOLUTE_PATH given_FONT)

  # CMake would take a relative path in the depfile to start at the build folder.
  foreach(keyword IN ITEMS FALLBACK TEXT_FILE SCAN)
    string(TOLOWER "--${keyword}" option)
    string(REPLACE "_" "-" option "${option}")
    foreach(path IN LISTS given_${keyword})
      cmake_path(ABSOLUTE_PATH path)
      list(APPEND given_OPTIONS "${option}" "${path}")
    endforeach()
  endforeach()

  set(outputs "${output}")
  if(output MATCHES "^(.*)\\.c$")
    list(APPEND outputs "${CMAKE_MATCH_1}.h")
  endif()
  add_custom_command(
    OUTPUT ${outputs}
    COMMAND "${FONTC}" build ${given_OPTIONS} --output "${output}"
            --depfile "${output}.d" --depfile-target "${output}" "${given_FONT}"
    DEPENDS "${given_FONT}"
    DEPFILE "${output}.d"
    VERBATIM)

  cmake_path(GET output PARENT_PATH folder)
  target_sources(${target} PRIVATE ${outputs})
  target_include_directories(${target} PRIVATE "${folder}")
endfunction()
