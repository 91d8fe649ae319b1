# Copyright 2026 The Oscillade authors
# SPDX-License-Identifier: ISC

dsp_sources += files('course.c', 'leg.c', 'sweep.c')
kernel_sources += files('leg_kernel.c')
