// Copyright 2026 The Oscillade authors
// SPDX-License-Identifier: ISC

#include "dsp/mastering/programme.h"

void programme_init(Programme* programme, double rate, CpuPath path) {
  loudness_meter_init(&programme->meter, rate, 2, NULL, path);
  forecast_init(&programme->forecast, rate, path);
}

void programme_start(Programme* programme) {
  loudness_meter_reset(&programme->meter);
  forecast_restart(&programme->forecast);
  programme->has_rolled = false;
}

void programme_restart(Programme* programme) {
  loudness_meter_restart(&programme->meter);
  forecast_restart(&programme->forecast);
}

bool programme_follow(Programme* programme, const Timeline* timeline) {
  const bool is_rolling = timeline->speed != 0.0;
  if (!(is_rolling || programme->has_rolled)) {
    return false;
  }
  const bool is_first_roll = !programme->has_rolled;
  if (is_first_roll) {
    programme->has_rolled = true;
    programme_restart(programme);
  }
  loudness_meter_pause(&programme->meter, !is_rolling);
  return is_first_roll;
}

void programme_process(Programme* programme, Mastering* limiter, const Audio* audio,
                       uint32_t frames) {
  mastering_process(limiter, audio, frames);
  if (!programme->meter.is_paused) {
    forecast_add(&programme->forecast, &limiter->input, frames);
  }
  loudness_meter_add(&programme->meter, (const float* const[]){audio->out[0], audio->out[1]},
                     frames);
}
