# Copyright 2026 The Oscillade authors
# SPDX-License-Identifier: ISC

dsp_sources += files('delay_line.c', 'glide.c', 'kaiser.c', 'seed.c', 'transport.c')
kernel_sources += files('ramp_kernel.c')
