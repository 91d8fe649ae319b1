# Copyright 2026 The Oscillade authors
# SPDX-License-Identifier: ISC

sndfile_dep = dependency('sndfile', version: '>= 1.0.31')

resampler_needs = [base_dep, dependency('soxr')]
resampler_dep = declare_dependency(
  link_with: static_library('resampler', 'resampler.c', dependencies: resampler_needs, kwargs: hidden),
  dependencies: resampler_needs,
)

# A folder uses only those that come before it.
subdir('container')
subdir('metadata')
subdir('read')
subdir('write')
