find_package(GTest REQUIRED)
find_package(Python3 REQUIRED COMPONENTS Interpreter)
include(GoogleTest)

add_executable(ergon_tests)
ergon_sources(ergon_tests PRIVATE tests)
target_link_libraries(ergon_tests PRIVATE ergon::engines ergon::formats PkgConfig::GMP GTest::gtest_main)
target_compile_definitions(ergon_tests PRIVATE ERGON_CASES="${CMAKE_CURRENT_SOURCE_DIR}/cases")
# The tests' own code runs briefly and compiles slowly.
target_compile_options(ergon_tests PRIVATE -O0)
target_precompile_headers(ergon_tests PRIVATE <gtest/gtest.h> <algorithm> <functional> <random>)
gtest_discover_tests(ergon_tests DISCOVERY_MODE PRE_TEST)

file(GLOB cli_tests CONFIGURE_DEPENDS cli/test_*.py)
foreach(file IN LISTS cli_tests)
  cmake_path(GET file STEM name)
  add_test(NAME cli.${name} COMMAND Python3::Interpreter -B -m unittest ${name} WORKING_DIRECTORY ${CMAKE_CURRENT_SOURCE_DIR}/cli)
  set_tests_properties(cli.${name} PROPERTIES ENVIRONMENT ERGON=$<TARGET_FILE:ergon>)
endforeach()
