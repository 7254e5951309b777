cmake_minimum_required(VERSION 3.16)
project(bcialign-latency C)

add_subdirectory(../../../../plugin-api/src/main/native bcialign EXCLUDE_FROM_ALL)
add_executable(latency latency.c)
target_link_libraries(latency bcialign)
