find_package(GTest REQUIRED)
include(GoogleTest)

file(GLOB_RECURSE test_sources CONFIGURE_DEPENDS *_test.cpp)
add_executable(core_tests ${test_sources})
target_link_libraries(core_tests PRIVATE native_collections::core GTest::gtest_main)
gtest_discover_tests(core_tests DISCOVERY_MODE PRE_TEST)

if(NATIVE_COLLECTIONS_SANITIZE)
  set(sanitize_flag -fsanitize=${NATIVE_COLLECTIONS_SANITIZE})
  # These are all templates and little work, so optimising costs more time than it saves.
  file(GLOB iterator_tests iterator/*_test.cpp)
  set_source_files_properties(${iterator_tests} PROPERTIES COMPILE_OPTIONS -O0)
endif()

add_test(
  NAME Install.ServesAnOutsideProject
  COMMAND ${CMAKE_COMMAND}
    -DCORE_BUILD=${PROJECT_BINARY_DIR}
    -DCONFIG=$<CONFIG>
    -DMANUAL=${PROJECT_SOURCE_DIR}/docs/cpp.md
    -DSCRATCH=${CMAKE_CURRENT_BINARY_DIR}/outside_project
    -DCOMPILER=${CMAKE_CXX_COMPILER}
    "-DFLAGS=${CMAKE_CXX_FLAGS} ${sanitize_flag}"
    -P ${CMAKE_CURRENT_SOURCE_DIR}/outside_project.cmake)
