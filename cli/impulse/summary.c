// Copyright 2026 The Oscillade authors
// SPDX-License-Identifier: ISC

#include "impulse/summary.h"

#include "measure/json.h"

#include <stdio.h>

static void print_field(const char* before, const char* key, double value, int decimals) {
  printf("%s\"%s\": ", before, key);
  json_print_number(value, decimals);
}

void summary_print_json(const Impulse* impulse) {
  print_field("{\n  ", "delay", impulse->delay_s, 7);
  print_field(",\n  ", "drift", impulse->drift_ppm, 2);
  print_field(",\n  ", "polarity", impulse->polarity, 0);
  print_field(",\n  ", "passes", (double)impulse->passes, 0);
  print_field(",\n  ", "decay", impulse->acoustics.decay_s, 4);
  print_field(",\n  ", "noise", impulse->noise_db, 1);
  fputs(",\n  \"octaves\": [", stdout);
  for (size_t i = 0; i < ACOUSTICS_OCTAVES; ++i) {
    const OctaveFigures* const octave = &impulse->acoustics.octaves[i];
    print_field(i == 0 ? "\n    {" : "},\n    {", "frequency", octave->nominal_hz, 0);
    print_field(", ", "t20", octave->t20_s, 4);
    print_field(", ", "t30", octave->t30_s, 4);
    print_field(", ", "edt", octave->edt_s, 4);
    print_field(", ", "c50", octave->c50_db, 2);
    print_field(", ", "c80", octave->c80_db, 2);
  }
  puts("}\n  ]\n}");
}

void summary_print_line(const Impulse* impulse, const char* name) {
  char escaped[1024];
  message_escape(escaped, sizeof(escaped), name);
  const double rate = impulse->rate;
  fprintf(stderr, "%s: %.3f s, %.0f to %.0f Hz", escaped, (double)impulse->response.length / rate,
          impulse->band.low * rate, impulse->band.high * rate);
  if (isnan(impulse->acoustics.decay_s)) {
    fputs(", decay unknown", stderr);
  } else {
    fprintf(stderr, ", decay %.2f s", impulse->acoustics.decay_s);
  }
  fprintf(stderr, ", noise %.0f dB under the peak", fmin(-impulse->noise_db, 200.0));
  if (!isnan(impulse->delay_s)) {
    fprintf(stderr, ", delay %.1f ms", without_signed_zero(1000.0 * impulse->delay_s, 1));
  }
  if (impulse->passes > 1) {
    fprintf(stderr, ", %zu passes", impulse->passes);
  }
  if (fabs(impulse->drift_ppm) >= 0.5) {
    fprintf(stderr, ", drift %+.1f ppm corrected", impulse->drift_ppm);
  }
  fputs(impulse->polarity < 0.0 ? ", inverted\n" : "\n", stderr);
}

void summary_print_remarks(const Impulse* impulse, const char* recording, uint32_t channels) {
  if (impulse->clipped_samples > 0) {
    message_print("%s is clipped in %zu samples, so the response is not true; record it again "
                  "at a lower level",
                  recording, impulse->clipped_samples / (channels == 1 ? 2 : 1));
  }
  if (impulse->missing_s > 0.01) {
    message_print("%s lacks %.2f s of what was played, so the response lacks those frequencies",
                  recording, impulse->missing_s);
  }
  if (impulse->delay_s < -0.001) {
    message_print("%s begins after what was played; if it did not, the chain's settings differ, "
                  "and the response is wrong",
                  recording);
  }
  if (!impulse->has_start) {
    message_print(
        "%s is too noisy, dull or reverberant to tell the delay, the polarity and the phase; "
        "play louder, sweep higher, or measure closer",
        recording);
  }
  if (impulse->clicks > 0) {
    message_print("%s has %zu click%s, which the response leaves out", recording, impulse->clicks,
                  impulse->clicks > 1 ? "s" : "");
  }
}
