# Copyright 2026 The Oscillade authors
# SPDX-License-Identifier: ISC

# shellcheck shell=sh
# The bundle built for Windows: what it links and exports, its DSP's tests under wine, and its
# samples against those of Linux.

if [ "$(uname -m)" != x86_64 ]; then
  echo "skipped $STAGE: this is not an x86-64 machine" >>"$RESULTS"
  return
fi

scripts/packages tests clap mingw windows
. scripts/lib/windows.sh
. scripts/lib/windows_wine.sh

folder=build-stages/windows
bundle=$folder/lv2/oscillade.lv2
dll=$bundle/oscillade.dll
clap=$folder/common/clap/oscillade.clap
export OSCILLADE_TAKES="$SCRATCH/takes"

record_on_linux() {
  if $IS_STRICT; then
    build_for_tests
  else # The same folder, but only what is needed of it
    BUILD=build-test
    configure $BUILD -Dtests=enabled
    quietly ninja -C $BUILD plugins/oscillade.so tests/windows/record_takes
  fi
  mkdir "$OSCILLADE_TAKES"
  cd "$OSCILLADE_TAKES" || return
  export OSCILLADE_BINARY="$ROOT/$BUILD/plugins/oscillade.so" CMOCKA_TEST_ABORT=1
  "$ROOT/$BUILD/tests/windows/record_takes"
  OSCILLADE_CPU=baseline "$ROOT/$BUILD/tests/windows/record_takes"
}

dump() {
  x86_64-w64-mingw32-objdump "$@"
}

needed_libraries() {
  dump -p "$1" | sed -n 's/.*DLL Name: //p' | sort | xargs
}

exported_symbols() {
  dump -p "$1" | sed -n '/Name Pointer\] Table/,/^$/s/^\t\[.*\] //p'
}

# An aligned move of 32 bytes would fault on a stack that has only 16.
moves_of_avx_registers() {
  dump -d $dll | grep -oP 'vmov(ap[sd]|dqa|ups)(?= .*\(.*ymm| .*ymm.*\()' | sort -u | xargs
}

named_binaries() {
  sed -n 's/.*:binary <\(.*\)>.*/\1/p' $bundle/*.ttl | sort -u
}

# Wine reports what Windows would punish later: free() for memory_free(), or a write past the end.
heap_complaints() {
  grep ':heap:' $folder/meson-logs/testlog.txt | head -n 5
}

wine_start "$SCRATCH/wine"
build_windows_bundle $folder
quietly ninja -C $folder

check "it links the system's DLLs alone" same "$(needed_libraries $dll)" "KERNEL32.dll msvcrt.dll"
check "it exports lv2_descriptor alone" same "$(exported_symbols $dll)" lv2_descriptor
check "as CLAP it links the same" same "$(needed_libraries $clap)" "KERNEL32.dll msvcrt.dll"
check "as CLAP it exports clap_entry alone" same "$(exported_symbols $clap)" clap_entry
check "it moves AVX registers unaligned" same "$(moves_of_avx_registers)" vmovups
check "its Turtle names no other binary" same "$(named_binaries)" oscillade.dll
check "Linux's takes are recorded" record_on_linux

wine_await
run_tests $folder
check "the heap stays sound" same "$(heap_complaints)" ""
