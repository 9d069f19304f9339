add_executable(boost_bellman_ford boost_bellman_ford.cpp)
target_link_libraries(boost_bellman_ford PRIVATE ergon::formats Boost::boost)
ergon_options(boost_bellman_ford)

add_executable(pareto_dijkstra pareto_dijkstra.cpp)
target_link_libraries(pareto_dijkstra PRIVATE ergon::formats)
ergon_options(pareto_dijkstra)
