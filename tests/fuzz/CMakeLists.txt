add_executable(lunmark_fuzz fuzz_targets.cpp)
target_include_directories(lunmark_fuzz PRIVATE ..)
target_link_libraries(lunmark_fuzz PRIVATE lunmark_exchange lunmark_lab)
target_link_options(lunmark_fuzz PRIVATE -fsanitize=fuzzer)
