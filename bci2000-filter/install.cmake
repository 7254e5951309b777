# Adds the bcialign module to a BCI2000 tree that has been built, and builds it there. `bcialign install` runs this:
#   cmake -DBCI2000_HOME=FOLDER -P install.cmake
cmake_minimum_required(VERSION 3.16)

if(NOT BCI2000_HOME)
  set(BCI2000_HOME "$ENV{BCI2000_HOME}")
endif()
get_filename_component(home "${BCI2000_HOME}" ABSOLUTE)
if(NOT EXISTS "${home}/build/CMakeCache.txt")
  message(FATAL_ERROR "'${home}' is no BCI2000 tree that has been configured in its build folder. "
                      "Give -DBCI2000_HOME=FOLDER, the folder that holds its src and build.")
endif()

# The tree still configures after bcialign has been moved or removed.
set(here "${CMAKE_CURRENT_LIST_DIR}")
file(WRITE "${home}/src/custom/bcialign.cmake"
     "if(EXISTS [==[${here}/CMakeLists.txt]==])\n  add_subdirectory([==[${here}]==] bcialign)\nendif()\n")
set(custom "${home}/src/custom/CMakeLists.txt")
if(EXISTS "${custom}")
  file(STRINGS "${custom}" included REGEX "bcialign\\.cmake")
endif()
if(NOT included)
  file(APPEND "${custom}" "\ninclude(bcialign.cmake OPTIONAL)\n")
endif()

function(run_cmake)
  execute_process(COMMAND "${CMAKE_COMMAND}" ${ARGN} WORKING_DIRECTORY "${home}/build" RESULT_VARIABLE failed)
  if(failed)
    message(FATAL_ERROR "BCI2000's build failed. Its message is above.")
  endif()
endfunction()
run_cmake(-DBUILD_CUSTOM=ON -DBUILD_COMMANDLINE_FILTERS=ON .)
run_cmake(--build . --config Release --target BcialignSignalProcessing BcialignAligner BcialignDecoder)

# A file that the user has edited stays.
set(parms_permissions OWNER_READ OWNER_WRITE GROUP_READ WORLD_READ)
set(batch_permissions ${parms_permissions} OWNER_EXECUTE GROUP_EXECUTE WORLD_EXECUTE)
foreach(folder batch parms)
  file(GLOB_RECURSE files RELATIVE "${here}" "${here}/${folder}/*")
  foreach(name IN LISTS files)
    if(NOT EXISTS "${home}/${name}")
      get_filename_component(place "${home}/${name}" DIRECTORY)
      file(COPY "${here}/${name}" DESTINATION "${place}" FILE_PERMISSIONS ${${folder}_permissions})
    endif()
  endforeach()
endforeach()
