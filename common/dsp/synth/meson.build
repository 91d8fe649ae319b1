# Copyright 2026 The Oscillade authors
# SPDX-License-Identifier: ISC

dsp_sources += files(
  'channel.c',
  'envelope.c',
  'midi.c',
  'render.c',
  'synth.c',
  'tail.c',
  'voice.c',
)
kernel_sources += files('envelope_kernel.c')
