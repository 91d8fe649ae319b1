# Copyright 2026 The Oscillade authors
# SPDX-License-Identifier: ISC

dsp_sources += files(
  'channel.c',
  'envelope.c',
  'filter.c',
  'lfo.c',
  'midi.c',
  'motion.c',
  'notes.c',
  'render.c',
  'stack.c',
  'synth.c',
  'tail.c',
  'voice.c',
)
kernel_sources += files(
  'envelope_kernel.c',
  'filter_kernel.c',
  'filter_tuning_kernel.c',
  'full_voice_kernel.c',
  'motion_kernel.c',
  'stack_edges_kernel.c',
  'stack_kernel.c',
  'stack_plan_kernel.c',
)
