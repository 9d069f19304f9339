# Without ERGON_FUZZ the targets are only compiled, so that they keep compiling.
if(ERGON_FUZZ)
  add_executable(ergon_fuzz fuzz.cpp certificates.cpp)
  target_link_options(ergon_fuzz PRIVATE -fsanitize=fuzzer)
else()
  add_library(ergon_fuzz OBJECT fuzz.cpp certificates.cpp)
endif()
ergon_options(ergon_fuzz)
target_link_libraries(ergon_fuzz PRIVATE ergon::formats ergon::checker)
