cmake_minimum_required(VERSION 3.22)
project(ergon VERSION 0.1.0 DESCRIPTION "Exact solver for energy problems" LANGUAGES C CXX)

option(ERGON_TESTS "Build the tests" ${PROJECT_IS_TOP_LEVEL})
option(ERGON_BENCH "Build the benchmark's reference programs" ${PROJECT_IS_TOP_LEVEL})
option(ERGON_WERROR "Treat warnings as errors" OFF)
option(ERGON_SANITIZE "Build with AddressSanitizer and UndefinedBehaviorSanitizer" OFF)

if(PROJECT_IS_TOP_LEVEL AND NOT CMAKE_BUILD_TYPE)
  set(CMAKE_BUILD_TYPE Release CACHE STRING "Build type" FORCE)
endif()
set(CMAKE_CXX_STANDARD 20)
set(CMAKE_CXX_EXTENSIONS OFF)
set(CMAKE_EXPORT_COMPILE_COMMANDS ON)

include(cmake/targets.cmake)

find_package(Threads REQUIRED)
find_package(ZLIB REQUIRED)
find_package(Boost REQUIRED COMPONENTS program_options)
find_package(spdlog REQUIRED)
find_package(nlohmann_json REQUIRED)
find_package(PkgConfig REQUIRED)
find_package(pugixml REQUIRED)
find_library(GLPK_LIBRARY glpk REQUIRED)
pkg_check_modules(Z3 REQUIRED IMPORTED_TARGET z3)
# The algebraic numbers are part of FLINT from version 3 on, and in Calcium and Arb before.
find_library(FLINT_LIBRARY flint REQUIRED)
find_library(CALCIUM_LIBRARY calcium)
find_library(ARB_LIBRARY NAMES flint-arb arb)
find_path(FLINT_INCLUDE_DIR fmpz.h PATH_SUFFIXES flint REQUIRED)
set(ERGON_FLINT ${FLINT_LIBRARY})
if(NOT EXISTS ${FLINT_INCLUDE_DIR}/qqbar.h)
  list(PREPEND ERGON_FLINT ${CALCIUM_LIBRARY} ${ARB_LIBRARY})
endif()
pkg_check_modules(GMP REQUIRED IMPORTED_TARGET gmpxx)

# Each folder sees the headers of the targets that it links, and no others.
ergon_library(model FOLDERS algebra/support algebra/number algebra/function algebra/model multidim/net encodings/sources
              PRIVATE PkgConfig::GMP ${ERGON_FLINT})
target_include_directories(ergon_model SYSTEM PRIVATE ${FLINT_INCLUDE_DIR})
ergon_library(checker FOLDERS checker PUBLIC ergon::model)
ergon_library(algebra FOLDERS algebra/graph algebra/matrix algebra/generate algebra/solvers PUBLIC ergon::model)
ergon_library(multidim FOLDERS multidim/wsts multidim/linear multidim/cover multidim/automata
              PUBLIC ergon::algebra PRIVATE ${GLPK_LIBRARY} PkgConfig::Z3 Threads::Threads)
ergon_library(games FOLDERS games PUBLIC ergon::multidim)
ergon_library(encodings FOLDERS encodings/machines encodings/smt encodings/temporal encodings/timed
              PUBLIC ergon::games PRIVATE PkgConfig::Z3)
ergon_library(engines FOLDERS engines PUBLIC ergon::encodings ergon::checker)
ergon_library(formats FOLDERS formats PUBLIC ergon::checker nlohmann_json::nlohmann_json
              PRIVATE ZLIB::ZLIB pugixml::pugixml)

add_executable(ergon)
ergon_sources(ergon PRIVATE cli)
target_compile_definitions(ergon PRIVATE ERGON_VERSION="${PROJECT_VERSION}")
target_link_libraries(ergon PRIVATE ergon::engines ergon::formats Boost::program_options spdlog::spdlog Threads::Threads)

if(ERGON_TESTS)
  enable_testing()
  add_subdirectory(tests)
endif()
if(ERGON_BENCH)
  add_subdirectory(bench)
endif()
