# Copyright 2026 The Oscillade authors
# SPDX-License-Identifier: ISC

# shellcheck shell=sh
# The torture test under ThreadSanitizer. The CPU paths do not differ in their threads, so one will do.

scripts/packages tests
export CC=gcc TSAN_OPTIONS=halt_on_error=1
build build-stages/tsan -Dcli=disabled -Dtests=enabled -Dbuildtype=debugoptimized \
  -Db_sanitize=thread
run_tests build-stages/tsan --suite torture --no-suite baseline --timeout-multiplier 2
