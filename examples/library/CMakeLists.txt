# A project of its own that uses Ergon: the installed one or, with -DERGON_GIT_URL=..., one that it builds.
cmake_minimum_required(VERSION 3.22)
project(car LANGUAGES CXX)

if(ERGON_GIT_URL)
  include(FetchContent)
  FetchContent_Declare(ergon GIT_REPOSITORY ${ERGON_GIT_URL} GIT_TAG main)
  FetchContent_MakeAvailable(ergon)
else()
  find_package(ergon 0.1 REQUIRED)
endif()

add_executable(car car.cpp)
target_link_libraries(car PRIVATE ergon::ergon)

find_package(Threads REQUIRED)
add_executable(embedding embedding.cpp)
target_link_libraries(embedding PRIVATE ergon::ergon Threads::Threads)
