add_executable(lunmark-helper helper/main.cpp)
target_link_libraries(lunmark-helper PRIVATE lunmark_passthrough)

add_executable(lunmark-lab lab/main.cpp)
target_link_libraries(lunmark-lab PRIVATE lunmark_lab)
qt_add_resources(lunmark-lab estate BASE ../resources PREFIX / FILES ../resources/demo-estate.json)

file(GLOB cli_sources CONFIGURE_DEPENDS cli/*.cpp)
add_executable(lunmark-cli ${cli_sources})
target_link_libraries(lunmark-cli PRIVATE lunmark_workspace CLI11::CLI11)
lunmark_precompile(lunmark-cli <QProcess>)
# CLI11 is slow to compile and runs once.
set_source_files_properties(cli/arguments.cpp PROPERTIES SKIP_PRECOMPILE_HEADERS ON COMPILE_OPTIONS -O1)

add_executable(lunmark window/main.cpp)
target_link_libraries(lunmark PRIVATE lunmark_ui)
