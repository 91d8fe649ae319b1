# Copyright 2026 The Oscillade authors
# SPDX-License-Identifier: ISC

dsp_sources += files('band_edge.c', 'butterworth.c')
kernel_sources += files('band_edge_kernel.c')
