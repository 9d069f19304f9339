find_package(GTest REQUIRED)
find_package(Python3 REQUIRED COMPONENTS Interpreter)
include(GoogleTest)

add_executable(ergon_tests)
ergon_sources(ergon_tests tests)
target_link_libraries(ergon_tests PRIVATE ergon_api PkgConfig::GMP ${GLPK_LIBRARY} GTest::gtest_main)
target_compile_definitions(ergon_tests PRIVATE ERGON_CASES="${CMAKE_CURRENT_SOURCE_DIR}/cases")
# The tests' own code runs briefly and compiles slowly.
target_compile_options(ergon_tests PRIVATE -O0)
target_precompile_headers(ergon_tests PRIVATE <gtest/gtest.h> <algorithm> <functional> <random> <future> <map> <variant>)
gtest_discover_tests(ergon_tests DISCOVERY_MODE PRE_TEST)

if(ERGON_SANITIZE_THREADS)
  # The file with the suite Threads, so that CI need not build the other tests a third time.
  add_executable(ergon_library_tests api/library_test.cpp)
  ergon_options(ergon_library_tests)
  target_link_libraries(ergon_library_tests PRIVATE ergon_api GTest::gtest_main)
  target_compile_definitions(ergon_library_tests PRIVATE ERGON_CASES="${CMAKE_CURRENT_SOURCE_DIR}/cases")
endif()

add_executable(library_example ../examples/library/car.cpp)
ergon_options(library_example)
target_link_libraries(library_example PRIVATE ergon::ergon)
add_test(NAME library_example COMMAND library_example)
set_tests_properties(library_example PROPERTIES PASS_REGULAR_EXPRESSION "^>=12\n$")

add_executable(embedding_example ../examples/library/embedding.cpp)
ergon_options(embedding_example)
target_link_libraries(embedding_example PRIVATE ergon::ergon Threads::Threads)
add_test(NAME embedding_example COMMAND embedding_example ${PROJECT_SOURCE_DIR}/examples)

add_test(NAME layers COMMAND Python3::Interpreter -B -m unittest layers_test WORKING_DIRECTORY ${CMAKE_CURRENT_SOURCE_DIR})

file(GLOB cli_tests CONFIGURE_DEPENDS cli/test_*.py)
foreach(file IN LISTS cli_tests)
  cmake_path(GET file STEM name)
  add_test(NAME cli.${name} COMMAND Python3::Interpreter -B -m unittest ${name} WORKING_DIRECTORY ${CMAKE_CURRENT_SOURCE_DIR}/cli)
  set_tests_properties(cli.${name} PROPERTIES ENVIRONMENT ERGON=$<TARGET_FILE:ergon>)
endforeach()

if(ERGON_PYTHON)
  file(GLOB python_tests CONFIGURE_DEPENDS python/test_*.py)
  foreach(file IN LISTS python_tests)
    cmake_path(GET file STEM name)
    add_test(NAME python.${name} COMMAND Python3::Interpreter -B -m unittest ${name}
             WORKING_DIRECTORY ${CMAKE_CURRENT_SOURCE_DIR}/python)
    set_tests_properties(python.${name} PROPERTIES ENVIRONMENT "PYTHONPATH=${PROJECT_BINARY_DIR}/python;ERGON=$<TARGET_FILE:ergon>")
  endforeach()
endif()
