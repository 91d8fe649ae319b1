# Copyright 2026 The Oscillade authors
# SPDX-License-Identifier: ISC

editor_sources += files(
  'browser.c',
  'disk_job.c',
  'file_names.c',
  'listing.c',
  'listing_job.c',
  'stepper.c',
)
