# Copyright 2026 The Oscillade authors
# SPDX-License-Identifier: ISC

dsp_sources = files(
  'base/delay_line.c',
  'base/glide.c',
  'base/kaiser.c',
  'base/seed.c',
  'binaural/binaural.c',
  'chaos/chaos.c',
  'chaos/high_pass.c',
  'chaos/pilot.c',
  'chaos/resampler.c',
  'chaos/spread.c',
  'draw/canvas.c',
  'draw/scope.c',
  'limiter/box_filter.c',
  'limiter/gain_curve.c',
  'limiter/gain_law.c',
  'limiter/hold.c',
  'limiter/limiter.c',
  'limiter/peak_detector.c',
  'limiter/sliding_max.c',
  'mix/mixer.c',
  'noise/block_filter.c',
  'noise/color.c',
  'noise/noise.c',
  'noise/white.c',
  'simd/cpu.c',
  'sweep/course.c',
  'sweep/leg.c',
  'sweep/sweep.c',
  'synth/envelope.c',
  'synth/midi.c',
  'synth/synth.c',
  'synth/tail.c',
  'synth/voice.c',
  'tone/edge_table.c',
  'tone/oscillator.c',
  'tone/phasor.c',
  'tone/waveform.c',
)

kernel_sources = files(
  'base/ramp_kernel.c',
  'binaural/binaural_kernel.c',
  'chaos/bank_kernel.c',
  'chaos/drive_kernel.c',
  'chaos/high_pass_kernel.c',
  'chaos/resampler_kernel.c',
  'chaos/spread_kernel.c',
  'limiter/gain_curve_kernel.c',
  'limiter/limiter_kernel.c',
  'limiter/peak_detector_kernel.c',
  'mix/mixer_kernel.c',
  'noise/block_filter_kernel.c',
  'noise/white_kernel.c',
  'sweep/leg_kernel.c',
  'synth/envelope_kernel.c',
  'tone/edges_kernel.c',
  'tone/phasor_kernel.c',
  'tone/sine_kernel.c',
  'tone/waveform_kernel.c',
)

hidden = {'gnu_symbol_visibility': 'hidden', 'pic': true}

avx2_kernels = []
if host_machine.cpu_family() == 'x86_64'
  avx2_kernels = static_library(
    'kernels_avx2',
    kernel_sources,
    c_args: ['-DBUILD_FOR_AVX2', '-mavx2', '-mfma'],
    kwargs: hidden,
  )
endif

dsp_dep = declare_dependency(
  link_with: static_library(
    'dsp',
    dsp_sources + kernel_sources,
    link_whole: avx2_kernels,
    kwargs: hidden,
  ),
  include_directories: '.',
  dependencies: [m_dep, dependency('threads')],
)

subdir('lv2')
subdir('text')
subdir('sbg')
