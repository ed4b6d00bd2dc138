# Builds the C++ core alone, with no Node header. binding.gyp builds the addon.
cmake_minimum_required(VERSION 3.20)
project(native_collections LANGUAGES CXX)

option(NATIVE_COLLECTIONS_TESTS "Build the tests, which need GoogleTest" OFF)
set(NATIVE_COLLECTIONS_SANITIZE "" CACHE STRING "Sanitizers to build with, such as address,undefined")

if(NATIVE_COLLECTIONS_SANITIZE)
  add_compile_options(-fsanitize=${NATIVE_COLLECTIONS_SANITIZE} -fno-sanitize-recover=all -O1 -g1)
  add_compile_definitions(_GLIBCXX_ASSERTIONS)
  add_link_options(-fsanitize=${NATIVE_COLLECTIONS_SANITIZE})
elseif(NOT CMAKE_BUILD_TYPE AND PROJECT_SOURCE_DIR STREQUAL CMAKE_SOURCE_DIR)
  set(CMAKE_BUILD_TYPE Release)
endif()
if(NOT MSVC)
  add_compile_options(-Wall -Wextra)
endif()

file(GLOB_RECURSE core_sources CONFIGURE_DEPENDS native/core/*.cpp)
add_library(native_collections_core STATIC ${core_sources})
add_library(native_collections::core ALIAS native_collections_core)
target_compile_features(native_collections_core PUBLIC cxx_std_20)
target_include_directories(native_collections_core PUBLIC $<BUILD_INTERFACE:${PROJECT_SOURCE_DIR}/native>)

if(NATIVE_COLLECTIONS_TESTS)
  enable_testing()
  add_subdirectory(test/native)
endif()
