# Copyright 2026 The Oscillade authors
# SPDX-License-Identifier: ISC

# shellcheck shell=sh
# Static analysis of every C and C++ file, on the time that nothing else wants.

scripts/packages tests clang lint mingw
build_strictly clang

# One file a run: clang-tidy 14 loses track of va_start after its first file. A shell's background
# job would ignore Ctrl-C.
tidy() {
  find cli common editors plugins tests \( -name '*.c' -o -name '*.cpp' \) ! -path 'common/*windows.c' -print0 |
    env --default-signal=INT chrt --idle 0 xargs -0 -n 1 -P "$(nproc)" \
      clang-tidy --quiet -p "$BUILD" --extra-arg=-fno-caret-diagnostics
}

check clang-tidy tidy
for file in common/*/*windows.c; do
  check "clang-tidy, for Windows: $file" \
    clang-tidy --quiet "$file" -- --target=x86_64-w64-mingw32 -std=c11 -Icommon
done
