add_subdirectory(bench)

find_package(Qt6 REQUIRED COMPONENTS Test)
find_package(rapidcheck REQUIRED)
set(CMAKE_AUTOMOC ON)
add_compile_options(-O0)

file(GLOB support CONFIGURE_DEPENDS support/*.cpp)
add_library(test_support STATIC ${support})
target_include_directories(test_support PUBLIC .)
target_link_libraries(test_support PUBLIC lunmark_workspace Qt6::Test Qt6::Network)

file(GLOB backend_sources CONFIGURE_DEPENDS backend/*.cpp)
add_executable(backend_tests ${backend_sources})
target_link_libraries(backend_tests PRIVATE test_support lunmark_lab rapidcheck)
lunmark_precompile(backend_tests <QProcess> <QTest>)

file(GLOB window_sources CONFIGURE_DEPENDS ui/*.cpp)
add_executable(window_tests ${window_sources})
target_link_libraries(window_tests PRIVATE test_support lunmark_ui)
lunmark_precompile(window_tests <QComboBox> <QMainWindow> <QProcess> <QTableView> <QTest>)

add_test(NAME backend COMMAND backend_tests)
add_test(NAME window COMMAND window_tests)
function(lunmark_pytest name selection)
  add_test(NAME ${name} COMMAND /usr/bin/python3 -B -m pytest -q -rs -p no:cacheprovider ${CMAKE_CURRENT_SOURCE_DIR}/${selection})
  set_tests_properties(${name} PROPERTIES ENVIRONMENT LUNMARK_BIN=${CMAKE_RUNTIME_OUTPUT_DIRECTORY})
endfunction()
lunmark_pytest(interop interop)
lunmark_pytest(kernel-devices kernel/test_kernel.py::test_devices)
lunmark_pytest(kernel-hosts kernel/test_kernel.py::test_hosts)
lunmark_pytest(kernel-fibre kernel/test_kernel.py::test_fibre_channel)
set_tests_properties(kernel-devices kernel-hosts PROPERTIES COST 100)
set_tests_properties(backend window interop kernel-devices kernel-hosts kernel-fibre PROPERTIES TIMEOUT 1200)

# Built here too, without libFuzzer, so that the warnings and clang-tidy see it.
add_library(fuzz_targets OBJECT fuzz/fuzz_targets.cpp)
target_include_directories(fuzz_targets PRIVATE .)
target_link_libraries(fuzz_targets PRIVATE lunmark_exchange lunmark_lab)
