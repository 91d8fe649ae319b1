# Copyright 2026 The Oscillade authors
# SPDX-License-Identifier: ISC

# shellcheck shell=sh
# The tests, in builds that leave out the optional parts.

. scripts/lib/suites.sh
use_compiler gcc

# test_without NAME OPTION...
test_without() {
  folder=build-stages/without-$1
  shift
  # shellcheck disable=SC2046 # The options are separate words
  build "$folder" -Dtests=enabled -Dwerror=true $(printf -- '-D%s=disabled ' "$@")
  run_quick_tests "$folder"
}

test_without devices jack pulseaudio portaudio editors
test_without convolver convolver clap
