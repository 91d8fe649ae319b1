# Copyright 2026 The Oscillade authors
# SPDX-License-Identifier: ISC

# shellcheck shell=sh
# The cross build for 64-bit Windows. It needs scripts/lib/build.sh.

# The system's own folder of headers would bring Linux's C library along, so LV2's are copied out.
# write_windows_sysroot FOLDER
write_windows_sysroot() {
  mkdir -p "$1"
  cp -RLpu "$(pkg-config --variable=includedir lv2)/lv2" "$1"
  # shellcheck disable=SC2016 # The variable is pkg-config's
  printf 'Name: LV2\nDescription: Its headers\nVersion: %s\nCflags: -isystem${pcfiledir}\n' \
    "$(pkg-config --modversion lv2)" >"$1/lv2.pc"

  launcher=
  if has ccache; then launcher="'ccache', "; fi
  cat >"$1/cross.ini.new" <<END
[binaries]
c = [$launcher'x86_64-w64-mingw32-gcc']
ar = 'x86_64-w64-mingw32-ar'
strip = 'x86_64-w64-mingw32-strip'
pkgconfig = 'pkg-config'
exe_wrapper = ['sh', '-c', 'exec "\$WINE" "\$@"', 'sh']

[properties]
pkg_config_libdir = '$1'
# So that only the tests need wine
skip_sanity_check = true

[host_machine]
system = 'windows'
cpu_family = 'x86_64'
cpu = 'x86_64'
endian = 'little'
END
  # A newer file would have meson set the build up again.
  cmp -s "$1/cross.ini.new" "$1/cross.ini" || cp "$1/cross.ini.new" "$1/cross.ini"
}

# build_windows_bundle FOLDER: leaves the bundle in FOLDER/lv2/oscillade.lv2, and oscillade.clap in
# FOLDER/common/clap. It needs no wine.
build_windows_bundle() (
  unset CC
  sysroot=$ROOT/build-stages/windows-sysroot
  write_windows_sysroot "$sysroot"
  configure "$1" --cross-file "$sysroot/cross.ini" -Dwerror=true -Dc_link_args=-s &&
    quietly ninja -C "$1" lv2 common/clap/oscillade.clap
)
