# Copyright 2026 The Oscillade authors
# SPDX-License-Identifier: ISC

dsp_sources += files('mixer.c')
kernel_sources += files('mixer_kernel.c')
