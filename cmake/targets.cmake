# Warnings and sanitizers, for every target of the project.
function(ergon_options target)
  target_compile_options(${target} PRIVATE -Wall -Wextra -Wconversion $<$<BOOL:${ERGON_WERROR}>:-Werror>)
  if(CMAKE_CXX_COMPILER_ID STREQUAL "GNU" AND CMAKE_CXX_COMPILER_VERSION VERSION_LESS 13)
    # GCC 12 reports overlapping and overlong copies inside std::string that cannot happen (its bug 105329).
    target_compile_options(${target} PRIVATE -Wno-restrict -Wno-stringop-overflow -Wno-array-bounds)
  endif()
  target_compile_options(${target} PRIVATE $<$<BOOL:${ERGON_FUZZ}>:-fsanitize=fuzzer-no-link>)
  if(ERGON_SANITIZE)
    target_compile_options(${target} PRIVATE -fsanitize=address,undefined -fno-sanitize-recover=all)
    target_compile_definitions(${target} PRIVATE _GLIBCXX_ASSERTIONS)
    target_link_options(${target} PUBLIC -fsanitize=address,undefined)
    # The checks add over a million relocations, which would take half of a short run.
    target_link_options(${target} PRIVATE $<$<STREQUAL:$<TARGET_PROPERTY:TYPE>,EXECUTABLE>:-no-pie>)
  endif()
  if(ERGON_SANITIZE_THREADS)
    target_compile_options(${target} PRIVATE -fsanitize=thread)
    target_link_options(${target} PUBLIC -fsanitize=thread)
  endif()
  target_include_directories(${target} PRIVATE ${PROJECT_SOURCE_DIR})
endfunction()

# Every unit needs most of these, and reading them is a third of its time.
add_library(ergon_standard_headers OBJECT ${CMAKE_CURRENT_LIST_DIR}/precompiled.cpp)
ergon_options(ergon_standard_headers)
target_precompile_headers(
  ergon_standard_headers PRIVATE <algorithm> <array> <atomic> <chrono> <deque> <filesystem> <functional> <map> <memory>
  <mutex> <numeric> <optional> <ostream> <queue> <random> <set> <span> <sstream> <string> <thread> <unordered_map>
  <variant> <vector> <boost/dynamic_bitset.hpp>)
target_link_libraries(ergon_standard_headers PRIVATE Boost::boost)

# No benchmark spends its time in these folders, and -O1 compiles in half the time of -O3. The readers, the checker and
# the timed reduction are not among them: even -O2 slows them by a third.
set(ERGON_COLD_FOLDERS api cli cli/commands engines engines/timed encodings/machines encodings/smt formats/pictures
                       formats/timed python/native)

# Gives a target the sources of a folder. Those of one subfolder are compiled as one unit, so that the templates of the
# standard library are read and instantiated once for all of them.
function(ergon_sources target folder)
  file(GLOB_RECURSE sources CONFIGURE_DEPENDS ${PROJECT_SOURCE_DIR}/${folder}/*.cpp ${PROJECT_SOURCE_DIR}/${folder}/*.c)
  list(FILTER sources EXCLUDE REGEX "/tests/fuzz/")
  target_sources(${target} PRIVATE ${sources})
  foreach(source IN LISTS sources)
    if(source MATCHES "\\.c$")
      set_source_files_properties(${source} PROPERTIES SKIP_PRECOMPILE_HEADERS ON SKIP_UNITY_BUILD_INCLUSION ON)
    endif()
    cmake_path(GET source PARENT_PATH parent)
    cmake_path(GET parent FILENAME group)
    set_source_files_properties(${source} PROPERTIES UNITY_GROUP ${group})
    cmake_path(RELATIVE_PATH parent BASE_DIRECTORY ${PROJECT_SOURCE_DIR})
    if(parent IN_LIST ERGON_COLD_FOLDERS)
      # A source with options of its own would leave its unit, so they go on the file that CMake generates.
      set_source_files_properties(${CMAKE_CURRENT_BINARY_DIR}/CMakeFiles/${target}.dir/Unity/unity_${group}_cxx.cxx
                                  PROPERTIES COMPILE_OPTIONS $<$<CONFIG:Release>:-O1>)
    endif()
  endforeach()
  set_target_properties(${target} PROPERTIES UNITY_BUILD ${ERGON_UNITY} UNITY_BUILD_MODE GROUP)
  ergon_options(${target})
endfunction()

# The static library ergon::FOLDER.
function(ergon_layer folder)
  cmake_parse_arguments(ARG "" "" "PUBLIC;PRIVATE" ${ARGN})
  add_library(ergon_${folder} STATIC)
  add_library(ergon::${folder} ALIAS ergon_${folder})
  ergon_sources(ergon_${folder} ${folder})
  target_precompile_headers(ergon_${folder} REUSE_FROM ergon_standard_headers)
  target_compile_features(ergon_${folder} PUBLIC cxx_std_20)
  target_link_libraries(ergon_${folder} PUBLIC ${ARG_PUBLIC} PRIVATE ${ARG_PRIVATE})
endfunction()
