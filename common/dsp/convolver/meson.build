# Copyright 2026 The Oscillade authors
# SPDX-License-Identifier: ISC

dsp_sources += files(
  'convolution.c',
  'convolver.c',
  'response.c',
  'response_writer.c',
  'room.c',
  'stage.c',
)
kernel_sources += files(
  'convolver_kernel.c',
  'head_kernel.c',
  'products_kernel.c',
  'room_kernel.c',
  'stage_kernel.c',
)
