# Copyright 2026 The Oscillade authors
# SPDX-License-Identifier: ISC

# shellcheck shell=sh
# The torture test under ThreadSanitizer.

scripts/packages tests
export CC=gcc TSAN_OPTIONS=halt_on_error=1
build build-stages/tsan -Dcli=disabled -Dtests=enabled -Dbuildtype=debugoptimized \
  -Db_sanitize=thread
run_tests build-stages/tsan --suite torture --timeout-multiplier 2
