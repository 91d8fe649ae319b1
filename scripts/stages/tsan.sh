# Copyright 2026 The Oscillade authors
# SPDX-License-Identifier: ISC

# shellcheck shell=sh
# The tests that start threads, under ThreadSanitizer. The CPU paths do not differ in those.

scripts/packages tests
export TSAN_OPTIONS=halt_on_error=1
build_sanitized tsan thread
run_tests "$BUILD" --suite torture --no-suite baseline --test-args '*thread*'
run_tests "$BUILD" --suite threads
