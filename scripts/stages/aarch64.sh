# Copyright 2026 The Oscillade authors
# SPDX-License-Identifier: ISC

# shellcheck shell=sh
# The plugins built for 64-bit ARM, and their DSP tests on an emulator.

scripts/packages cross
sysroot=$ROOT/build-stages/arm64-sysroot
scripts/lib/unpack "$sysroot" arm64 libc6-dev libcmocka-dev libebur128-dev libfftw3-dev liblilv-dev

cat >"$sysroot/cross.ini" <<END
[binaries]
c = ['aarch64-linux-gnu-gcc', '--sysroot=$sysroot']
ar = 'aarch64-linux-gnu-ar'
strip = 'aarch64-linux-gnu-strip'
pkgconfig = 'pkg-config'
exe_wrapper = ['qemu-aarch64', '-cpu', 'cortex-a53', '-L', '$sysroot']

[properties]
sys_root = '$sysroot'
pkg_config_libdir = ['$sysroot/usr/lib/aarch64-linux-gnu/pkgconfig', '$sysroot/usr/lib/pkgconfig']

[host_machine]
system = 'linux'
cpu_family = 'aarch64'
cpu = 'aarch64'
endian = 'little'
END

build build-stages/aarch64 --cross-file "$sysroot/cross.ini" -Dcli=disabled -Dtests=enabled \
  -Dwerror=true
run_tests build-stages/aarch64 --suite unit --suite plugin --timeout-multiplier 4
