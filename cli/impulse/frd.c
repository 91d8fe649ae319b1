// Copyright 2026 The Oscillade authors
// SPDX-License-Identifier: ISC

#include "impulse/frd.h"

#include "replace/replace.h"

#include <stdio.h>
#include <string.h>

enum { POINTS_IN_OCTAVE = 96, PADDING_S = 4 };

static void write_text(Sink* sink, const char* text) {
  sink_write(sink, text, strlen(text));
}

/// Without the delay, and without the filter that confines the response to its band.
static double complex gain_at(const Spectrum* spectrum, const Impulse* impulse, int side,
                              size_t bin) {
  const double length = (double)spectrum->bins.length;
  const double frequency = (double)bin / length;
  return spectrum_side(spectrum, bin, side) *
         rotation(2.0 * M_PI * frequency * impulse->lead_frames) *
         conj(band_phase(&impulse->band, frequency)) *
         (length / band_gain_at(impulse->band, frequency));
}

static void write_points(Sink* sink, const Spectrum* spectrum, const Impulse* impulse) {
  const bool has_phase = !isnan(impulse->polarity);
  write_text(sink, FRD_HEADING);
  write_text(sink, has_phase ? "* Frequency (Hz), level (dB), phase (degrees)\n"
                             : "* Frequency (Hz), level (dB)\n");
  const int side = signal_louder_side(&impulse->response);
  const double length = (double)spectrum->bins.length;
  // A response that is cut short tells nothing of longer waves.
  const double lowest = fmax(1.1 * impulse->band.low, 1.0 / (double)impulse->response.length);
  for (size_t bin = (size_t)ceil(lowest * length); (double)bin < 0.98 * impulse->band.high * length;
       bin = (size_t)fmax((double)bin + 1.0, round((double)bin * exp2(1.0 / POINTS_IN_OCTAVE)))) {
    const double complex gain = gain_at(spectrum, impulse, side, bin);
    char text[64];
    snprintf(text, sizeof(text), "%.3f %.3f", (double)bin / length * impulse->rate,
             20.0 * log10(cabs(gain) + 1e-15));
    write_text(sink, text);
    snprintf(text, sizeof(text), " %.2f\n", carg(gain) * 180.0 / M_PI);
    write_text(sink, has_phase ? text : "\n");
  }
}

bool frd_write(Sink* sink, const Impulse* impulse, Error* error) {
  const Signal* const response = &impulse->response;
  Spectrum spectrum = {0};
  const bool done = spectrum_of(&spectrum, response->length + (size_t)PADDING_S * impulse->rate,
                                response, (SignalExcerpt){.frames = response->length}, error);
  if (done) {
    write_points(sink, &spectrum, impulse);
  }
  spectrum_free(&spectrum);
  return done && sink_seal(sink, error);
}
