#!/usr/bin/env bash
# Makes the private folder, and starts the Java process in the background. worker.m sets the variables.
set -eu
folder=$BCIALIGN_MATLAB_FOLDER
mkdir -m 700 -- "$folder"
: >"$folder/log"

# MATLAB puts its own libraries, and its own Java's, before the system's.
unset LD_LIBRARY_PATH DYLD_LIBRARY_PATH DYLD_FRAMEWORK_PATH
(
  "$BCIALIGN_MATLAB_LAUNCHER" matlab-worker "$folder" "$BCIALIGN_MATLAB_CALLER" || : >"$folder/ended"
) </dev/null >>"$folder/log" 2>&1 &
