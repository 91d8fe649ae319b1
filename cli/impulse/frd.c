// Copyright 2026 The Oscillade authors
// SPDX-License-Identifier: ISC

#include "impulse/frd.h"

#include "replace/replace.h"

#include <errno.h>
#include <stdio.h>
#include <string.h>

enum { POINTS_IN_OCTAVE = 96, LEAST_SECONDS = 4 };

static bool print_points(int fd, const Spectrum* spectrum, const Impulse* impulse) {
  const int side = signal_louder_side(&impulse->response);
  const Band band = impulse->band;
  const double length = (double)spectrum->bins.length;
  bool done = dprintf(fd, FRD_HEADING) > 0;
  // A response that is cut short tells nothing of longer waves.
  const double lowest = fmax(1.1 * band.low, 1.0 / (double)impulse->response.length);
  for (size_t bin = (size_t)ceil(lowest * length); done && (double)bin < 0.98 * band.high * length;
       bin = (size_t)fmax((double)bin + 1.0, round((double)bin * exp2(1.0 / POINTS_IN_OCTAVE)))) {
    const double frequency = (double)bin / length;
    const double complex gain = spectrum_side(spectrum, bin, side) *
                                rotation(2.0 * M_PI * frequency * impulse->lead_frames) *
                                conj(band_phase(&band, frequency)) *
                                (length / band_gain_at(band, frequency));
    done =
        dprintf(fd, "%.3f %.3f", frequency * impulse->rate, 20.0 * log10(cabs(gain) + 1e-15)) > 0 &&
        (!isnan(impulse->polarity) ? dprintf(fd, " %.2f\n", carg(gain) * 180.0 / M_PI)
                                   : dprintf(fd, "\n")) > 0;
  }
  return done;
}

bool frd_write(AtomicFile* file, const char* path, const Impulse* impulse, Error* error) {
  const Signal* const response = &impulse->response;
  Spectrum spectrum = {0};
  bool done =
      atomic_file_open(file, path, error) &&
      spectrum_init(&spectrum, response->length + (size_t)LEAST_SECONDS * impulse->rate, error);
  if (done) {
    spectrum_take(&spectrum, response, (SignalExcerpt){.frames = response->length});
    done = (print_points(file->fd, &spectrum, impulse) && atomic_file_seal(file)) ||
           error_fail(error, "cannot write '%s': %s", path, strerror(errno));
  }
  spectrum_free(&spectrum);
  return done;
}
