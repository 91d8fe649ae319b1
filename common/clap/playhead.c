// Copyright 2026 The Oscillade authors
// SPDX-License-Identifier: ISC

#include "clap/playhead.h"

#include "dsp/base/maths.h"

static const double farthest_frame = 0x1p48; // Past any project's numbers

static PlayheadScale scale_of(bool is_told, int64_t position, double step) {
  return (PlayheadScale){(double)position, step, is_told ? 0.5 * step : (double)INFINITY};
}

Transport playhead_follow(Playhead* playhead, const clap_event_transport_t* told,
                          const Timeline* timeline) {
  const bool has_seconds = told->flags & CLAP_TRANSPORT_HAS_SECONDS_TIMELINE;
  const bool has_beats = told->flags & CLAP_TRANSPORT_HAS_BEATS_TIMELINE;
  const bool has_tempo = (told->flags & CLAP_TRANSPORT_HAS_TEMPO) && told->tempo > 0.0;
  const double speed = told->flags & CLAP_TRANSPORT_IS_PLAYING ? 1.0 : 0.0;
  const double bpm = has_tempo ? clamp(told->tempo, 1.0, 10000.0) : timeline->bpm;
  const double beat_frames = 60.0 * playhead->rate / bpm;
  const double beat = (double)told->song_pos_beats / (double)CLAP_BEATTIME_FACTOR;

  // A host that counts in beats rounds its seconds, or has none. What is that close is no jump.
  double frame = (double)told->song_pos_seconds / (double)CLAP_SECTIME_FACTOR * playhead->rate;
  bool goes_on = fabs(frame - timeline->frame) < 1.5 * timeline->speed;
  if (!has_seconds) {
    frame = beat * beat_frames;
    goes_on = fabs(beat - timeline->beat) < 0.01;
  }

  playhead->flags = told->flags;
  playhead->tempo = told->tempo;
  playhead->seconds = scale_of(has_seconds, told->song_pos_seconds,
                               speed * (double)CLAP_SECTIME_FACTOR / playhead->rate);
  playhead->beats =
      scale_of(has_beats, told->song_pos_beats, speed * (double)CLAP_BEATTIME_FACTOR / beat_frames);
  return (Transport){.has_frame = (has_seconds || has_beats) && fabs(frame) < farthest_frame &&
                                  !(goes_on && timeline->is_known),
                     .has_speed = true,
                     .has_beat = has_beats,
                     .speed = speed,
                     .frame = llround(frame),
                     .beat = beat,
                     .bpm = has_tempo ? bpm : 0.0};
}
