# Copyright 2026 The Oscillade authors
# SPDX-License-Identifier: ISC

# shellcheck shell=sh
# The tests under AddressSanitizer and UndefinedBehaviorSanitizer.

. scripts/lib/suites.sh
export UBSAN_OPTIONS=print_stacktrace=1
build_sanitized asan address,undefined -fsanitize=float-cast-overflow
run_quick_tests "$BUILD" --timeout-multiplier 2
