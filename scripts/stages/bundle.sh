# Copyright 2026 The Oscillade authors
# SPDX-License-Identifier: ISC

# shellcheck shell=sh
# The plugins alone: what they need to build, what they link and what they export.

scripts/packages clap
folder=build-stages/bundle

build_with_lv2_alone() {
  mkdir "$SCRATCH/pkgconfig"
  cp "$(pkg-config --variable=pcfiledir lv2)/lv2.pc" "$SCRATCH/pkgconfig"
  export PKG_CONFIG_LIBDIR="$SCRATCH/pkgconfig" PKG_CONFIG_PATH=
  rm -rf $folder
  build $folder -Dcli=disabled -Dclap_headers="$SCRATCH"
  grep -q "CLAP is left out" $folder/meson-logs/meson-log.txt
  same "$(find $folder -name '*.clap')" ""
}

build_with_clap() {
  export PKG_CONFIG_LIBDIR="$SCRATCH/pkgconfig" PKG_CONFIG_PATH=
  quietly meson configure $folder -Dclap_headers=/usr/share/dpf/distrho/src
  quietly ninja -C $folder
}

needed_libraries() {
  readelf --dynamic "$1" | sed -n 's/.*(NEEDED).*\[\(lib.*\)\.so.*/\1/p' | sort | xargs
}

unresolved_symbols() {
  ldd -r "$1" 2>&1 | grep -E 'undefined|not found|No such' || true
}

exported_symbols() {
  nm --dynamic --defined-only --format=just-symbols "$1"
}

# check_module FILE SYMBOL
check_module() {
  check "${1##*/} links libc and libm alone" same "$(needed_libraries "$1")" "libc libm"
  check "${1##*/} leaves no symbol for the host to supply" same "$(unresolved_symbols "$1")" ""
  check "${1##*/} exports $2 alone" same "$(exported_symbols "$1")" "$2"
}

check "it builds with the LV2 headers alone, and says that CLAP is left out" build_with_lv2_alone
check_module $folder/lv2/oscillade.lv2/oscillade.so lv2_descriptor
check "it builds as CLAP with those headers too" build_with_clap
check_module $folder/common/clap/oscillade.clap clap_entry
