find_package(Python3 3.10 REQUIRED COMPONENTS Interpreter Development.Module)
find_package(pybind11 CONFIG REQUIRED)

# The module holds the whole front door, so that a wheel needs no library of ours beside it.
Python3_add_library(ergon_python MODULE WITH_SOABI)
ergon_sources(ergon_python python)
target_compile_definitions(ergon_python PRIVATE ERGON_VERSION="${PROJECT_VERSION}")
target_link_libraries(ergon_python PRIVATE ergon_api PkgConfig::GMP pybind11::headers)
set_target_properties(ergon_python PROPERTIES OUTPUT_NAME _native LIBRARY_OUTPUT_DIRECTORY ergon)

# With the rest of the package beside it, this folder of the build can stand in PYTHONPATH.
file(GLOB package CONFIGURE_DEPENDS ergon/*.py ergon/*.pyi ergon/py.typed)
file(MAKE_DIRECTORY ${CMAKE_CURRENT_BINARY_DIR}/ergon)
foreach(file IN LISTS package)
  cmake_path(GET file FILENAME name)
  file(CREATE_LINK ${file} ${CMAKE_CURRENT_BINARY_DIR}/ergon/${name} SYMBOLIC COPY_ON_ERROR)
endforeach()
