// Copyright 2026 The Oscillade authors
// SPDX-License-Identifier: ISC

#include "track.h"

/// SBaGen takes 1 + floor(n / 12) off a level n, of 4096, every 50 ms. This curve passes through
/// the middle of each of those steps.
static double bell_level(double struck_level, double rung_s) {
  const double undershoot = 6.5 / 4096.0;
  const double steps = fmax(0.0, rung_s / 0.05 - 0.5);
  const double level = (fabs(struck_level) + undershoot) * pow(11.0 / 12.0, steps) - undershoot;
  return level > 0.0 ? copysign(level, struck_level) : 0.0;
}

SbgVoice sbg_track_voice(const SbgTrack* track, uint64_t offset, double rate) {
  SbgVoice voice = track->stroke.from;
  if (voice.kind == SBG_BELL) {
    voice.level = bell_level(voice.level, track->stroke.rung_s + (double)offset / rate);
    return voice;
  }
  const SbgVoice* const to = &track->stroke.to;
  const double share = (double)offset / (double)track->frames;
  voice.carrier += share * (to->carrier - voice.carrier);
  voice.beat_hz += share * (to->beat_hz - voice.beat_hz);
  voice.level += share * (to->level - voice.level);
  return voice;
}

static bool carries_on(const SbgStroke* stroke, const SbgStroke* next) {
  return sbg_voices_match(&stroke->to, &next->from) &&
         (next->from.kind != SBG_BELL || next->rung_s > 0.0);
}

/// The ear with the lower tone reads a wave table backwards.
static double direction(const SbgStroke* stroke, size_t ear) {
  const size_t lower_ear = stroke->from.beat_hz + stroke->to.beat_hz > 0.0;
  return stroke->from.kind == SBG_WAVE && ear == lower_ear ? -1.0 : 1.0;
}

void sbg_track_enter(SbgTrack* track, const SbgStroke* stroke, const SbgStroke* next,
                     uint64_t frames, double rate) {
  const bool carried = track->frames > 0 && !track->ends;
  for (size_t i = 0; i < 2; ++i) {
    const double per_hz = direction(stroke, i) / rate;
    const double from = per_hz * sbg_sound_hz(&stroke->from, i);
    const double slope = (per_hz * sbg_sound_hz(&stroke->to, i) - from) / (double)frames;
    Phasor* const phasor = &track->phasors[i];
    phasor_advance(phasor, track->frames);
    *phasor = (Phasor){carried ? phasor->phase : 0, phase_of(from + 0.5 * slope), phase_of(slope)};
  }

  const double fresh_level = stroke->from.kind == SBG_BELL ? stroke->from.level : 0.0;
  track->entry_level = carried ? sbg_track_voice(track, track->frames, rate).level : fresh_level;
  track->stroke = *stroke;
  track->frames = frames;
  track->ends = !carries_on(stroke, next);
}

void sbg_track_begin_at(SbgTrack* track, uint64_t offset, double rate) {
  track->entry_level = sbg_track_voice(track, 0, rate).level;
  for (size_t i = 0; i < 2; ++i) {
    Phasor there = track->phasors[i];
    phasor_advance(&there, offset);
    track->phasors[i].phase -= there.phase;
  }
}

void sbg_track_render(const SbgTrack* track, SbgStudio* studio, uint64_t offset, uint32_t frames,
                      SbgBus* bus) {
  SbgSound sound = {
      .from = sbg_track_voice(track, offset, studio->rate),
      .to = sbg_track_voice(track, offset + frames, studio->rate),
      .phasors = {track->phasors[0], track->phasors[1]},
      .frames = frames,
  };
  if (offset == 0) {
    sound.from.level = track->entry_level;
  }
  if (track->ends && offset + frames == track->frames) {
    sound.to.level = 0.0;
  }
  if (sound.from.level != 0.0 || sound.to.level != 0.0) {
    phasor_advance(&sound.phasors[0], offset);
    phasor_advance(&sound.phasors[1], offset);
    sbg_sound_add(&sound, studio, bus);
  }
}
