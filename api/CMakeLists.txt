# The front door. The program links these objects, and the installed library is made of them.
add_library(ergon_api OBJECT)
ergon_sources(ergon_api api)
target_precompile_headers(ergon_api REUSE_FROM ergon_standard_headers)
target_link_libraries(ergon_api PUBLIC ergon::engines Threads::Threads)

# ergon::ergon is shared, so that its users need none of our dependencies' headers.
add_library(ergon_library SHARED)
add_library(ergon::ergon ALIAS ergon_library)
ergon_options(ergon_library)
target_include_directories(ergon_library PUBLIC $<BUILD_INTERFACE:${CMAKE_CURRENT_SOURCE_DIR}/include>
                                                $<INSTALL_INTERFACE:${CMAKE_INSTALL_INCLUDEDIR}>)
target_compile_features(ergon_library PUBLIC cxx_std_17)
target_link_libraries(ergon_library PRIVATE ergon_api)
set_target_properties(ergon_library PROPERTIES OUTPUT_NAME ergon EXPORT_NAME ergon VERSION ${PROJECT_VERSION} SOVERSION 0)
