find_package(hwy REQUIRED)

add_executable(sort_bench sort_bench.cpp)
target_link_libraries(sort_bench PRIVATE native_collections::core hwy::hwy_contrib hwy::hwy)

find_package(Boost 1.81 REQUIRED CONFIG)

add_executable(hash_bench hash_bench.cpp)
target_link_libraries(hash_bench PRIVATE native_collections::core Boost::headers)

find_package(absl REQUIRED)

add_executable(tree_bench tree_bench.cpp)
target_link_libraries(tree_bench PRIVATE native_collections::core absl::btree)
