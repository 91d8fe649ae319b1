# Copyright 2026 The Oscillade authors
# SPDX-License-Identifier: ISC

# shellcheck shell=sh
# Static analysis of every C file, on the time that nothing else wants.

scripts/packages tests clang lint mingw
build_strictly clang
for_windows=common/platform/windows.c

# One file a run: clang-tidy 14 loses track of va_start after its first file. A shell's background
# job would ignore Ctrl-C.
tidy() {
  find cli common editors plugins tests -name '*.c' ! -path $for_windows -print0 |
    env --default-signal=INT chrt --idle 0 xargs -0 -n 1 -P "$(nproc)" \
      clang-tidy --quiet -p "$BUILD" --extra-arg=-fno-caret-diagnostics
}

check clang-tidy tidy
check "clang-tidy, for Windows" \
  clang-tidy --quiet $for_windows -- --target=x86_64-w64-mingw32 -std=c11 -Icommon
