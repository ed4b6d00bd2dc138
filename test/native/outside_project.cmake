# Installs the core, then builds and runs the project that the manual shows against that copy.
cmake_minimum_required(VERSION 3.20)

# Sets `result` to the manual's code blocks in one language, joined.
function(blocks_in language result)
  file(READ ${MANUAL} rest)
  set(joined "")
  while(rest MATCHES "```${language}\n([^`]*)```(.*)")
    string(APPEND joined "${CMAKE_MATCH_1}")
    set(rest "${CMAKE_MATCH_2}")
  endwhile()
  if(joined STREQUAL "")
    message(FATAL_ERROR "${MANUAL} has no ${language} block.")
  endif()
  set(${result} "${joined}" PARENT_SCOPE)
endfunction()

function(run_cmake)
  execute_process(COMMAND ${CMAKE_COMMAND} ${ARGN} COMMAND_ERROR_IS_FATAL ANY)
endfunction()

blocks_in(cmake lists)
blocks_in(cpp program)
blocks_in(text expected)

file(REMOVE_RECURSE ${SCRATCH})
file(WRITE ${SCRATCH}/source/CMakeLists.txt "${lists}")
file(WRITE ${SCRATCH}/source/main.cpp "${program}")

if(CONFIG)
  set(config --config ${CONFIG})
endif()
run_cmake(--install ${CORE_BUILD} ${config} --prefix ${SCRATCH}/installed)
# An installed copy must not depend on where it was put.
file(RENAME ${SCRATCH}/installed ${SCRATCH}/moved)
run_cmake(-S ${SCRATCH}/source -B ${SCRATCH}/build -DCMAKE_PREFIX_PATH=${SCRATCH}/moved
          -DCMAKE_CXX_COMPILER=${COMPILER} "-DCMAKE_CXX_FLAGS=${FLAGS}")
run_cmake(--build ${SCRATCH}/build ${config})

find_program(demo demo PATHS ${SCRATCH}/build PATH_SUFFIXES ${CONFIG} NO_DEFAULT_PATH REQUIRED)
execute_process(COMMAND ${demo} OUTPUT_VARIABLE printed COMMAND_ERROR_IS_FATAL ANY)
if(NOT printed STREQUAL expected)
  message(FATAL_ERROR "The program printed\n${printed}but the manual says\n${expected}")
endif()
