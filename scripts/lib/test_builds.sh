# Copyright 2026 The Oscillade authors
# SPDX-License-Identifier: ISC

# shellcheck shell=sh
# The builds that several stages share. Each function sets $BUILD to its folder.

# build_strictly COMPILER: with its warnings as errors.
build_strictly() {
  BUILD=build-stages/$1
  use_compiler "$1"
  build "$BUILD" -Dtests=enabled -Dwerror=true
}

# As users get it: a newer compiler's new warning does not stop it, unless $IS_STRICT.
build_for_tests() {
  if $IS_STRICT; then
    build_strictly gcc
  else
    BUILD=build-test
    echo "Building in $ROOT/$BUILD"
    build $BUILD -Dtests=enabled
  fi
}

# build_sanitized NAME SANITIZERS [FLAG...]: -O1 and bare line tables halve the time to build.
build_sanitized() {
  BUILD=build-stages/$1
  sanitizers=$2
  shift 2
  flags="-g1 -fno-sanitize-recover=all $*"
  use_compiler gcc
  build "$BUILD" -Dtests=enabled -Dbuildtype=plain -Doptimization=1 -Db_sanitize="$sanitizers" \
    -Dc_args="$flags" -Dcpp_args="$flags"
}
