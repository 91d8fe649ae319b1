# Copyright 2026 The Oscillade authors
# SPDX-License-Identifier: ISC

resampler_needs = [base_dep, soxr_dep]
resampler_dep = declare_dependency(
  link_with: static_library('resampler', 'resampler.c', dependencies: resampler_needs, kwargs: hidden),
  dependencies: resampler_needs,
)

# A folder uses only those that come before it.
subdir('container')
if has_command
  subdir('metadata')
endif
subdir('read')
if has_command
  subdir('write')
endif
