# Warnings and sanitizers, for every target of the project.
function(ergon_options target)
  target_compile_options(${target} PRIVATE -Wall -Wextra -Wconversion $<$<BOOL:${ERGON_WERROR}>:-Werror>)
  if(CMAKE_CXX_COMPILER_ID STREQUAL "GNU" AND CMAKE_CXX_COMPILER_VERSION VERSION_LESS 13)
    # GCC 12 reports overlapping copies inside std::string that cannot happen (its bug 105329).
    target_compile_options(${target} PRIVATE -Wno-restrict)
  endif()
  target_compile_options(${target} PRIVATE $<$<BOOL:${ERGON_FUZZ}>:-fsanitize=fuzzer-no-link>)
  if(ERGON_SANITIZE)
    target_compile_options(${target} PRIVATE -fsanitize=address,undefined -fno-sanitize-recover=all)
    target_compile_definitions(${target} PRIVATE _GLIBCXX_ASSERTIONS)
    target_link_options(${target} PUBLIC -fsanitize=address,undefined)
  endif()
endfunction()

# Gives a target the sources of some folders, and makes their headers visible as "ergon/FOLDER/NAME.hpp". The include
# directory holds links to these folders alone, so an include against the layering does not compile.
function(ergon_sources target scope)
  set(include_dir ${PROJECT_BINARY_DIR}/include/${target})
  file(REMOVE_RECURSE ${include_dir})  # Removes the links of an earlier layout, and does not follow them.
  foreach(folder IN LISTS ARGN)
    file(GLOB_RECURSE sources CONFIGURE_DEPENDS ${PROJECT_SOURCE_DIR}/${folder}/*.cpp ${PROJECT_SOURCE_DIR}/${folder}/*.c)
    target_sources(${target} PRIVATE ${sources})
    cmake_path(GET folder PARENT_PATH parent)
    file(MAKE_DIRECTORY ${include_dir}/ergon/${parent})
    file(CREATE_LINK ${PROJECT_SOURCE_DIR}/${folder} ${include_dir}/ergon/${folder} SYMBOLIC)
  endforeach()
  target_include_directories(${target} ${scope} $<BUILD_INTERFACE:${include_dir}>)
  ergon_options(${target})
endfunction()

# The static library ergon::NAME.
function(ergon_library name)
  cmake_parse_arguments(ARG "" "" "FOLDERS;PUBLIC;PRIVATE" ${ARGN})
  add_library(ergon_${name} STATIC)
  add_library(ergon::${name} ALIAS ergon_${name})
  set_target_properties(ergon_${name} PROPERTIES EXPORT_NAME ${name})
  ergon_sources(ergon_${name} PUBLIC ${ARG_FOLDERS})
  target_compile_features(ergon_${name} PUBLIC cxx_std_20)
  target_link_libraries(ergon_${name} PUBLIC ${ARG_PUBLIC} PRIVATE ${ARG_PRIVATE})
endfunction()
