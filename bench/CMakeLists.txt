add_executable(boost_bellman_ford boost_bellman_ford.cpp)
target_link_libraries(boost_bellman_ford PRIVATE ergon::formats Boost::boost)
ergon_options(boost_bellman_ford)
