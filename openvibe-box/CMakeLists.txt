# The bcialign boxes, against an installed OpenViBE. Its C++ interface changes between minor versions.
cmake_minimum_required(VERSION 3.16)
project(bcialign-openvibe C CXX)

set(OPENVIBE_HOME "$ENV{OPENVIBE_HOME}" CACHE PATH "The folder that holds OpenViBE's bin, include and lib")
if(NOT EXISTS "${OPENVIBE_HOME}/include/openvibe/ov_all.h")
  message(FATAL_ERROR "OpenViBE's headers are not in '${OPENVIBE_HOME}/include'. "
                      "Give -DOPENVIBE_HOME=FOLDER, the folder that holds its bin, include and lib.")
endif()

if(EXISTS "${CMAKE_CURRENT_SOURCE_DIR}/../native")
  add_subdirectory(../native bcialign EXCLUDE_FROM_ALL)
else()
  add_subdirectory(../plugin-api/src/main/native bcialign EXCLUDE_FROM_ALL)
endif()

set(plugin openvibe-plugins-bcialign)
add_library(${plugin} MODULE src/main/cpp/Boxes.cpp src/main/cpp/SessionBox.cpp)
set_target_properties(${plugin} PROPERTIES CXX_STANDARD 14 EXPORT_COMPILE_COMMANDS ON)
target_include_directories(${plugin} SYSTEM PRIVATE "${OPENVIBE_HOME}/include")
# OpenViBE installs no CMake package, and its headers expect what its own build defines.
target_compile_definitions(${plugin} PRIVATE
  OVP_Exports OVP_Shared OV_Shared OVTK_Shared TARGET_BUILDTYPE_Release TARGET_HAS_ThirdPartyOpenViBEPluginsGlobalDefines
  "OV_CMAKE_PATH_ROOT=\"${OPENVIBE_HOME}\"" "OV_CMAKE_PATH_BIN=\"${OPENVIBE_HOME}/bin\""
  "OV_CMAKE_PATH_LIB=\"${OPENVIBE_HOME}/lib\"" "OV_CMAKE_PATH_DATA=\"${OPENVIBE_HOME}/share/openvibe\""
  "OV_CONFIG_SUBDIR=\"OpenViBE\"")
if(WIN32)
  target_compile_definitions(${plugin} PRIVATE TARGET_OS_Windows TARGET_COMPILER_VisualStudio NOMINMAX)
  set(destination bin)
else()
  target_compile_definitions(${plugin} PRIVATE TARGET_OS_Linux TARGET_COMPILER_GCC)
  set(destination lib)
endif()
foreach(name openvibe openvibe-toolkit)
  find_library(${name}_LIBRARY ${name} PATHS "${OPENVIBE_HOME}/lib" NO_DEFAULT_PATH)
  target_link_libraries(${plugin} PRIVATE "${${name}_LIBRARY}")
endforeach()
target_link_libraries(${plugin} PRIVATE bcialign-static)

if(CMAKE_INSTALL_PREFIX_INITIALIZED_TO_DEFAULT)
  set(CMAKE_INSTALL_PREFIX "${OPENVIBE_HOME}" CACHE PATH "Where the plugin and its scenarios go" FORCE)
endif()
install(TARGETS ${plugin} LIBRARY DESTINATION ${destination})
install(DIRECTORY scenarios/ DESTINATION share/openvibe/scenarios/bcialign)
