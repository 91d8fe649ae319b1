# Copyright 2026 The Oscillade authors
# SPDX-License-Identifier: ISC

sndfile_dep = dependency('sndfile', version: '>= 1.0.31')

# A folder uses only those that come before it.
subdir('container')
subdir('metadata')
subdir('read')
subdir('write')
