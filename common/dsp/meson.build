# Copyright 2026 The Oscillade authors
# SPDX-License-Identifier: ISC

dsp_sources = []
kernel_sources = [] # Compiled once for each CPU path.
subdir('analysis')
subdir('base')
subdir('binaural')
subdir('burst')
subdir('chaos')
subdir('convolver')
subdir('filter')
subdir('fourier')
subdir('limiter')
subdir('loudness')
subdir('mastering')
subdir('mix')
subdir('multitone')
subdir('noise')
subdir('simd')
subdir('sweep')
subdir('synth')
subdir('tone')

avx2_kernels = []
if host_machine.cpu_family() == 'x86_64'
  avx2_kernels = static_library(
    'kernels_avx2',
    kernel_sources,
    include_directories: '..',
    c_args: ['-DBUILD_FOR_AVX2', '-mavx2', '-mfma'],
    kwargs: hidden,
  )
endif

dsp_dep = declare_dependency(
  link_with: static_library(
    'dsp',
    dsp_sources + kernel_sources,
    include_directories: '..',
    link_whole: avx2_kernels,
    kwargs: hidden,
  ),
  include_directories: '..',
  dependencies: [m_dep, platform_dep],
)
