cmake_minimum_required(VERSION 3.16)
project(bcialign-tests C CXX)

if(NOT BCIALIGN_NATIVE)
  set(BCIALIGN_NATIVE "${CMAKE_CURRENT_SOURCE_DIR}/../../../../plugin-api/src/main/native")
endif()
add_compile_options(-Wall -Wextra -Wpedantic -Werror)
add_subdirectory("${BCIALIGN_NATIVE}" bcialign EXCLUDE_FROM_ALL)
find_package(Threads REQUIRED)

add_executable(replay replay.c)
target_link_libraries(replay bcialign Threads::Threads)

foreach(name wrapper hosts)
  add_executable(${name} ${name}.cpp)
  set_target_properties(${name} PROPERTIES CXX_STANDARD 11)
  target_link_libraries(${name} bcialign)
endforeach()
