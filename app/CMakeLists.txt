add_executable(lunmark-helper helper/main.cpp)
target_link_libraries(lunmark-helper PRIVATE lunmark_passthrough)

add_executable(lunmark-lab lab/main.cpp)
target_link_libraries(lunmark-lab PRIVATE lunmark_lab)
qt_add_resources(lunmark-lab estate BASE ../resources PREFIX / FILES ../resources/demo-estate.json)
