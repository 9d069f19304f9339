cmake_minimum_required(VERSION 3.22)
project(ergon VERSION 0.1.0 DESCRIPTION "Exact solver for energy problems" LANGUAGES C CXX)

option(ERGON_TESTS "Build the tests" ${PROJECT_IS_TOP_LEVEL})
option(ERGON_BENCH "Build the benchmark's reference programs" ${PROJECT_IS_TOP_LEVEL})
option(ERGON_WERROR "Treat warnings as errors" OFF)
option(ERGON_SANITIZE "Build with AddressSanitizer and UndefinedBehaviorSanitizer" OFF)
option(ERGON_FUZZ "Build the libFuzzer targets, with Clang" OFF)

if(PROJECT_IS_TOP_LEVEL AND NOT CMAKE_BUILD_TYPE)
  set(CMAKE_BUILD_TYPE Release CACHE STRING "Build type" FORCE)
endif()
set(CMAKE_CXX_STANDARD 20)
set(CMAKE_CXX_EXTENSIONS OFF)
set(CMAKE_EXPORT_COMPILE_COMMANDS ON)

# The static libraries also go into the shared one, which exports the installed header's names alone.
set(CMAKE_POSITION_INDEPENDENT_CODE ON)
set(CMAKE_C_VISIBILITY_PRESET hidden)
set(CMAKE_CXX_VISIBILITY_PRESET hidden)

include(GNUInstallDirs)
include(cmake/dependencies.cmake)
include(cmake/targets.cmake)

# Each folder sees the headers of the targets that it links, and no others.
ergon_library(model FOLDERS algebra/support algebra/number algebra/function algebra/model multidim/net encodings/sources
              PRIVATE PkgConfig::GMP ${CMAKE_DL_LIBS})
target_include_directories(ergon_model SYSTEM PRIVATE ${FLINT_INCLUDE_DIR})
target_compile_definitions(ergon_model PRIVATE ERGON_FLINT_LIBRARY="${ERGON_FLINT_LIBRARY}")
ergon_library(checker FOLDERS checker PUBLIC ergon::model)
ergon_library(algebra FOLDERS algebra/graph algebra/matrix algebra/generate algebra/solvers PUBLIC ergon::model)
ergon_library(multidim FOLDERS multidim/wsts multidim/linear multidim/cover multidim/automata
              PUBLIC ergon::algebra PRIVATE ${GLPK_LIBRARY} Threads::Threads)
target_include_directories(ergon_multidim SYSTEM PRIVATE ${Z3_INCLUDE_DIR})
target_compile_definitions(ergon_multidim PRIVATE ERGON_Z3_LIBRARY="${ERGON_Z3_LIBRARY}")
ergon_library(games FOLDERS games PUBLIC ergon::multidim)
ergon_library(encodings FOLDERS encodings/machines encodings/smt encodings/temporal encodings/timed
              PUBLIC ergon::games)
ergon_library(engines FOLDERS engines PUBLIC ergon::encodings ergon::checker)
ergon_library(formats FOLDERS formats PUBLIC ergon::checker
              PRIVATE nlohmann_json::nlohmann_json ZLIB::ZLIB pugixml::pugixml PkgConfig::UTF8PROC)

add_executable(ergon)
ergon_sources(ergon PRIVATE cli)
target_compile_definitions(ergon PRIVATE ERGON_VERSION="${PROJECT_VERSION}")
target_link_libraries(ergon PRIVATE ergon::engines ergon::formats Boost::program_options spdlog::spdlog Threads::Threads)

add_subdirectory(api)
if(PROJECT_IS_TOP_LEVEL)
  include(cmake/install.cmake)
else()
  set_target_properties(ergon PROPERTIES EXCLUDE_FROM_ALL ON)
endif()
if(ERGON_TESTS OR ERGON_FUZZ)
  add_subdirectory(fuzz)
endif()
if(ERGON_TESTS)
  enable_testing()
  add_subdirectory(tests)
endif()
if(ERGON_BENCH)
  add_subdirectory(bench)
endif()
