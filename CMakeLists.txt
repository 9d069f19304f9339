cmake_minimum_required(VERSION 3.22)
project(ergon VERSION 0.1.0 DESCRIPTION "Exact solver for energy problems" LANGUAGES C CXX)

option(ERGON_TESTS "Build the tests" ${PROJECT_IS_TOP_LEVEL})
option(ERGON_BENCH "Build the benchmark's reference programs" ${PROJECT_IS_TOP_LEVEL})
option(ERGON_PYTHON "Build the Python package, in the folder python of the build" OFF)
option(ERGON_UNITY "Compile the sources of a folder together, which is much quicker from scratch" ON)
option(ERGON_WERROR "Treat warnings as errors" OFF)
option(ERGON_SANITIZE "Build with AddressSanitizer and UndefinedBehaviorSanitizer" OFF)
option(ERGON_SANITIZE_THREADS "Build with ThreadSanitizer" OFF)
option(ERGON_FUZZ "Build the libFuzzer targets, with Clang" OFF)

if(PROJECT_IS_TOP_LEVEL AND NOT CMAKE_BUILD_TYPE)
  set(CMAKE_BUILD_TYPE Release CACHE STRING "Build type" FORCE)
endif()
set(CMAKE_CXX_STANDARD 20)
set(CMAKE_CXX_EXTENSIONS OFF)
set(CMAKE_EXPORT_COMPILE_COMMANDS ON)

# The static libraries also go into the shared one, which exports the installed headers' names alone.
set(CMAKE_POSITION_INDEPENDENT_CODE ON)
set(CMAKE_C_VISIBILITY_PRESET hidden)
set(CMAKE_CXX_VISIBILITY_PRESET hidden)

include(GNUInstallDirs)
include(cmake/dependencies.cmake)
include(cmake/targets.cmake)

# One folder is one target, and may use what it links here. docs/architecture.md has the picture, and
# tests/layers_test.py checks the includes against it.
ergon_layer(core PUBLIC Boost::boost
            PRIVATE PkgConfig::GMP nlohmann_json::nlohmann_json Threads::Threads ${CMAKE_DL_LIBS})
ergon_layer(models PUBLIC ergon::core)
ergon_layer(checker PUBLIC ergon::models)
ergon_layer(formats PUBLIC ergon::models
            PRIVATE nlohmann_json::nlohmann_json ZLIB::ZLIB pugixml::pugixml PkgConfig::UTF8PROC)
ergon_layer(algebra PUBLIC ergon::models)
ergon_layer(multidim PUBLIC ergon::algebra PRIVATE ${GLPK_LIBRARY} Threads::Threads)
ergon_layer(games PUBLIC ergon::algebra)
ergon_layer(encodings PUBLIC ergon::multidim ergon::games)
ergon_layer(engines PUBLIC ergon::encodings ergon::checker ergon::formats)

target_include_directories(ergon_core SYSTEM PRIVATE ${FLINT_INCLUDE_DIR} ${Z3_INCLUDE_DIR})
target_compile_definitions(ergon_core PRIVATE ERGON_FLINT_LIBRARY="${ERGON_FLINT_LIBRARY}"
                                              ERGON_Z3_LIBRARY="${ERGON_Z3_LIBRARY}")

add_subdirectory(api)

add_executable(ergon)
ergon_sources(ergon cli)
target_compile_definitions(ergon PRIVATE ERGON_VERSION="${PROJECT_VERSION}")
target_link_libraries(ergon PRIVATE ergon_api Boost::program_options spdlog::spdlog Threads::Threads)

if(PROJECT_IS_TOP_LEVEL)
  include(cmake/install.cmake)
else()
  set_target_properties(ergon PROPERTIES EXCLUDE_FROM_ALL ON)
endif()
if(ERGON_PYTHON)
  add_subdirectory(python)
endif()
if(ERGON_TESTS OR ERGON_FUZZ)
  add_subdirectory(tests/fuzz)
endif()
if(ERGON_TESTS)
  enable_testing()
  add_subdirectory(tests)
endif()
if(ERGON_BENCH)
  add_subdirectory(bench)
endif()
