find_package(hwy REQUIRED)

add_executable(sort_bench sort_bench.cpp)
target_link_libraries(sort_bench PRIVATE native_collections::core hwy::hwy_contrib hwy::hwy)
