# ergon::ergon, the installed library. It is shared, so that its users need none of our dependencies' headers.
add_library(ergon_api SHARED ergon.cpp)
add_library(ergon::ergon ALIAS ergon_api)
ergon_options(ergon_api)
target_include_directories(ergon_api PUBLIC $<BUILD_INTERFACE:${CMAKE_CURRENT_SOURCE_DIR}/include>
                                            $<INSTALL_INTERFACE:${CMAKE_INSTALL_INCLUDEDIR}>)
target_compile_features(ergon_api PUBLIC cxx_std_17)
target_link_libraries(ergon_api PRIVATE ergon::engines ergon::formats Threads::Threads)
set_target_properties(ergon_api PROPERTIES OUTPUT_NAME ergon EXPORT_NAME ergon VERSION ${PROJECT_VERSION} SOVERSION 0)
