# Copyright 2026 The Oscillade authors
# SPDX-License-Identifier: ISC

dsp_sources += files('fft.c', 'long_fft.c')
kernel_sources += files('fft_kernel.c', 'long_fft_kernel.c')
