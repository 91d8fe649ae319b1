# Copyright 2026 The Oscillade authors
# SPDX-License-Identifier: ISC

dsp_sources += files('band.c', 'block_filter.c', 'color.c', 'noise.c', 'white.c')
kernel_sources += files('block_filter_kernel.c', 'white_kernel.c')
