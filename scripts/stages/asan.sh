# Copyright 2026 The Oscillade authors
# SPDX-License-Identifier: ISC

# shellcheck shell=sh
# The tests under AddressSanitizer and UndefinedBehaviorSanitizer.

. scripts/lib/suites.sh
export CC=gcc UBSAN_OPTIONS=print_stacktrace=1
build build-stages/asan -Dtests=enabled -Dbuildtype=debugoptimized -Db_sanitize=address,undefined \
  -Dc_args="-fsanitize=float-cast-overflow -fno-sanitize-recover=all"
run_quick_tests build-stages/asan --timeout-multiplier 2
