cmake_minimum_required(VERSION 3.25)
project(Lunmark VERSION 0.1.0 LANGUAGES CXX)

option(LUNMARK_WERROR "Treat compiler warnings as errors" OFF)
option(LUNMARK_FUZZ "Build only the libFuzzer program (needs clang)" OFF)
option(BUILD_TESTING "Build the tests" OFF)

set(CMAKE_CXX_STANDARD 20)
set(CMAKE_CXX_STANDARD_REQUIRED ON)
set(CMAKE_CXX_EXTENSIONS OFF)
set(CMAKE_POSITION_INDEPENDENT_CODE ON)
set(CMAKE_EXPORT_COMPILE_COMMANDS ON)
set(CMAKE_RUNTIME_OUTPUT_DIRECTORY ${PROJECT_BINARY_DIR}/bin)
# Parsing Qt's headers is most of the compile time, so sources are compiled in batches.
set(CMAKE_UNITY_BUILD ON CACHE BOOL "Compile sources in batches")
set(CMAKE_UNITY_BUILD_BATCH_SIZE 10 CACHE STRING "Sources per batch")
if(NOT CMAKE_BUILD_TYPE)
  set(CMAKE_BUILD_TYPE Release CACHE STRING "Build type" FORCE)
endif()
set(CMAKE_CXX_FLAGS_RELEASE "-O2 -DNDEBUG")
find_program(CMAKE_CXX_COMPILER_LAUNCHER ccache)
if(NOT CMAKE_CXX_COMPILER_LAUNCHER)
  unset(CMAKE_CXX_COMPILER_LAUNCHER CACHE)
endif()

add_compile_options(-Wall -Wextra -Wpedantic -Wconversion -Wno-sign-conversion -Wshadow -Wold-style-cast
  -Wnon-virtual-dtor -Woverloaded-virtual -Wimplicit-fallthrough -Wformat=2 -Wno-missing-field-initializers
  $<$<BOOL:${LUNMARK_WERROR}>:-Werror>)
# GCC takes a batched source for a header, and so objects to every coroutine that holds a lambda.
add_compile_options($<$<CXX_COMPILER_ID:GNU>:-Wno-subobject-linkage>)
add_compile_definitions(_GLIBCXX_ASSERTIONS QT_NO_KEYWORDS LUNMARK_VERSION="${PROJECT_VERSION}")
add_link_options(LINKER:--as-needed)

include(GNUInstallDirs)
find_package(Qt6 6.4 REQUIRED COMPONENTS Core Network Sql Svg Widgets)
find_package(Qt6Keychain REQUIRED)
find_package(tl-expected REQUIRED)
find_package(CLI11 REQUIRED)
find_package(Threads REQUIRED)
find_package(PkgConfig REQUIRED)
pkg_check_modules(Iscsi REQUIRED IMPORTED_TARGET libiscsi)
pkg_check_modules(Udev REQUIRED IMPORTED_TARGET libudev)
find_library(SGUTILS_LIBRARY sgutils2 REQUIRED)
find_library(CSV_LIBRARY csv REQUIRED)

# Builds every source under `folder` as one library. Its headers are reached through a link in an include
# directory of its own, so a layer can include only the layers that it names here.
function(lunmark_layer folder)
  cmake_path(GET folder FILENAME name)
  file(GLOB_RECURSE sources CONFIGURE_DEPENDS ${PROJECT_SOURCE_DIR}/${folder}/*.cpp ${PROJECT_SOURCE_DIR}/${folder}/*.h)
  add_library(lunmark_${name} STATIC ${sources})
  set(include_root ${PROJECT_BINARY_DIR}/layers/${name})
  file(MAKE_DIRECTORY ${include_root})
  file(CREATE_LINK ${PROJECT_SOURCE_DIR}/${folder} ${include_root}/${name} SYMBOLIC)
  target_include_directories(lunmark_${name} PUBLIC ${include_root})
  target_link_libraries(lunmark_${name} PUBLIC ${ARGN})
endfunction()

add_subdirectory(backend)
add_subdirectory(ui)
add_subdirectory(app)
