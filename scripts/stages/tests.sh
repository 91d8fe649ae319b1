# Copyright 2026 The Oscillade authors
# SPDX-License-Identifier: ISC

# shellcheck shell=sh
# The tests, on the build that users get. A newer compiler's new warning does not stop them.

. scripts/lib/suites.sh
echo "Building in $ROOT/build-test"
build build-test -Dtests=enabled
run_quick_tests build-test
