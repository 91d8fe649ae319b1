# Copyright 2026 The Oscillade authors
# SPDX-License-Identifier: ISC

dsp_sources += files('binaural.c')
kernel_sources += files('binaural_kernel.c')
