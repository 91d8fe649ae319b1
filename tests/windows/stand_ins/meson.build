# Copyright 2026 The Oscillade authors
# SPDX-License-Identifier: ISC

stand_ins_dep = declare_dependency(
  link_with: static_library(
    'stand_ins',
    'cmocka.c',
    'fftw3.c',
    c_args: cc.get_supported_arguments('-fcx-limited-range'), # Products need no check for NaNs.
    build_by_default: false,
  ),
  include_directories: '.',
)
