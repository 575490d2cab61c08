add_executable(bare_client bare_client.cpp)
target_link_libraries(bare_client PRIVATE PkgConfig::Iscsi)

add_executable(window_bench window_bench.cpp)
target_link_libraries(window_bench PRIVATE lunmark_ui)
