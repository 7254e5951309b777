# The bcialign filters and their module. BCI2000's own build adds this folder; install.cmake sees to that.
if(EXISTS "${CMAKE_CURRENT_SOURCE_DIR}/../native")
  add_subdirectory(../native bcialign EXCLUDE_FROM_ALL)
else()
  add_subdirectory(../plugin-api/src/main/native bcialign EXCLUDE_FROM_ALL)
endif()
link_libraries(bcialign-static)
set(sources "${CMAKE_CURRENT_SOURCE_DIR}/src/main/cpp")

# BCI2000's macros set options for a whole folder, and a module's differ from a tool's.
add_subdirectory(module)
add_subdirectory(tools)
