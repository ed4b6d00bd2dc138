# Installs the core for find_package(native_collections), as the target native_collections::core.
include(CMakePackageConfigHelpers)
include(GNUInstallDirs)

set(header_dir ${CMAKE_INSTALL_INCLUDEDIR}/native_collections)
set(package_dir ${CMAKE_INSTALL_LIBDIR}/cmake/native_collections)
set(version_file ${PROJECT_BINARY_DIR}/native_collections-config-version.cmake)

# Position-independent, so that it can go into a shared library.
set_target_properties(native_collections_core PROPERTIES EXPORT_NAME core POSITION_INDEPENDENT_CODE ON)
write_basic_package_version_file(${version_file} COMPATIBILITY SameMinorVersion)

install(TARGETS native_collections_core EXPORT native_collections-targets INCLUDES DESTINATION ${header_dir})
install(DIRECTORY native/core DESTINATION ${header_dir} FILES_MATCHING PATTERN *.hpp)
install(EXPORT native_collections-targets NAMESPACE native_collections:: DESTINATION ${package_dir})
install(FILES cmake/native_collections-config.cmake ${version_file} DESTINATION ${package_dir})
