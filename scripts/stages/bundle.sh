# Copyright 2026 The Oscillade authors
# SPDX-License-Identifier: ISC

# shellcheck shell=sh
# The plugins alone: what they need to build, what they link and what they export.

folder=build-stages/bundle
module=$folder/lv2/oscillade.lv2/oscillade.so

build_with_lv2_alone() {
  mkdir "$SCRATCH/pkgconfig"
  cp "$(pkg-config --variable=pcfiledir lv2)/lv2.pc" "$SCRATCH/pkgconfig"
  export PKG_CONFIG_LIBDIR="$SCRATCH/pkgconfig" PKG_CONFIG_PATH=
  rm -rf $folder
  build $folder -Dcli=disabled
}

needed_libraries() {
  readelf --dynamic $module | sed -n 's/.*(NEEDED).*\[\(lib.*\)\.so.*/\1/p' | sort | xargs
}

unresolved_symbols() {
  ldd -r $module 2>&1 | grep -E 'undefined|not found|No such' || true
}

exported_symbols() {
  nm --dynamic --defined-only --format=just-symbols $module
}

check "it builds with the LV2 headers alone" build_with_lv2_alone
check "it links libc and libm alone" same "$(needed_libraries)" "libc libm"
check "it leaves no symbol for the host to supply" same "$(unresolved_symbols)" ""
check "it exports lv2_descriptor alone" same "$(exported_symbols)" lv2_descriptor
