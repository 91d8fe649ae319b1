# Copyright 2026 The Oscillade authors
# SPDX-License-Identifier: ISC

dsp_sources += files('long_fft.c')
kernel_sources += files('long_fft_kernel.c')
