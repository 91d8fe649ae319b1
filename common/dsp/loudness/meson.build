# Copyright 2026 The Oscillade authors
# SPDX-License-Identifier: ISC

dsp_sources += files('histogram.c', 'k_weighting.c', 'loudness_meter.c', 'true_peak_meter.c')
kernel_sources += files('k_weighting_kernel.c', 'true_peak_meter_kernel.c')
