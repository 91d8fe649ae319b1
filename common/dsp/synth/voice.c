// Copyright 2026 The Oscillade authors
// SPDX-License-Identifier: ISC

#include "dsp/synth/voice.h"

#include "dsp/simd/denormals.h"

#include <string.h>

static OscillatorSettings settings_for(double hz, double glide_seconds) {
  return (OscillatorSettings){.hz = hz, .glide_seconds = glide_seconds, .width = 0.5};
}

void voice_init(Voice* voice, const Oscillator* fresh) {
  voice->oscillator = *fresh;
  voice->path = fresh->path;
}

static void enter(Voice* voice, bool is_full, uint32_t fade_frames) {
  voice->is_full = is_full;
  voice->spare_frames = 0;
  voice->entrance = ramp_at(0.0f);
  ramp_to(&voice->entrance, 1.0f, fade_frames);
}

void voice_start_plain(Voice* voice, const PlainSource* source, uint64_t phase,
                       uint32_t fade_frames) {
  if (voice->is_full) {
    voice->oscillator = *source->fresh;
  }
  enter(voice, false, fade_frames);
  voice->noisy = source->wave == VOICE_NOISE;
  if (voice->noisy) {
    white_seed(&voice->white, source->seed);
  } else {
    const OscillatorSettings settings = settings_for(source->hz, 0.0);
    oscillator_start(&voice->oscillator, (Wave)source->wave, &settings, phase);
  }
}

void voice_start_full(Voice* voice, const int waves[SOURCES], uint64_t seed, uint64_t phase,
                      uint32_t fade_frames) {
  enter(voice, true, fade_frames);
  stack_start(&voice->full.stack, waves, (uint32_t)(phase >> 32U), seed);
  memset(voice->full.filters, 0, sizeof(voice->full.filters));
}

void voice_restart_full(Voice* voice, const Timbre* before, const int waves[SOURCES], uint64_t seed,
                        uint32_t fade_frames) {
  FullVoice* const full = &voice->full;
  stack_restart(&full->stack, waves, voice->spare_frames, seed);
  enter(voice, true, fade_frames);
  // The stages that ran go on ringing, which spares a low filter the time to fill again.
  for (uint32_t stage = 0; stage < FILTER_MAX_STAGES; ++stage) {
    if (stage >= filter_stages(before->filter)) {
      full->filters[0][stage] = full->filters[1][stage] = (FilterStage){0};
    }
    full->filters[1][stage] = full->filters[timbre_sides(before) - 1][stage];
  }
}

void voice_bend(Voice* voice, double hz, double glide_seconds) {
  if (!voice->noisy) {
    const OscillatorSettings settings = settings_for(hz, glide_seconds);
    oscillator_set(&voice->oscillator, &settings);
  }
}

void voice_release(Voice* voice) {
  envelope_release(&voice->envelope);
  if (voice->is_full) {
    motion_release(&voice->full.motion);
  }
}

uint64_t voice_phase(const Voice* voice, double frequency) {
  if (voice->is_full) {
    return (uint64_t)stack_phase(&voice->full.stack, voice->spare_frames, frequency) << 32U;
  }
  return voice->noisy ? 0 : oscillator_phase(&voice->oscillator, voice->spare_frames);
}

/// The next frames of the output, and how many sides it has.
typedef struct {
  const EnvelopeShape* envelope;
  float* sums[2];
  uint32_t sides;
  uint32_t frames;
} VoiceOutput;

static inline void amplify(Voice* voice, const VoiceOutput* target, float* const samples[2],
                           uint32_t first, uint32_t frames) {
  const CpuPath path = voice->path;
  if (target->sides == 2) {
    Envelope same = voice->envelope;
    envelope_add(&same, target->envelope, path, samples[1], target->sums[1] + first, frames);
  }
  envelope_add(&voice->envelope, target->envelope, path, samples[0], target->sums[0] + first,
               frames);
}

/// The frames that must be rendered for the target, in whole grains.
static inline uint32_t frames_due(const Voice* voice, const VoiceOutput* target) {
  return round_up(target->frames - min_u32(target->frames, voice->spare_frames), GRAIN);
}

/// Plays the spare frames, and then the `samples` that were due.
static inline void play(Voice* voice, const VoiceOutput* target, float* const samples[2]) {
  const uint32_t rendered = frames_due(voice, target);
  const uint32_t done = min_u32(target->frames, voice->spare_frames);
  if (done > 0) {
    const uint32_t first = GRAIN - voice->spare_frames;
    amplify(voice, target, (float* const[]){voice->spare[0] + first, voice->spare[1] + first}, 0,
            done);
    voice->spare_frames -= done;
  }
  if (rendered == 0) {
    return;
  }
  if (voice->entrance.frames_left > 0) {
    for (uint32_t side = 0; side < target->sides; ++side) {
      ON_PATH(voice->path, ramp_scale)(&voice->entrance, samples[side], rendered);
    }
    ramp_advance(&voice->entrance, rendered);
  }
  amplify(voice, target, samples, done, target->frames - done);
  voice->spare_frames = rendered - (target->frames - done);
  for (uint32_t side = 0; side < target->sides && voice->spare_frames > 0; ++side) {
    memcpy(voice->spare[side], samples[side] + rendered - GRAIN, sizeof(voice->spare[side]));
  }
}

static inline void add_plain(Voice* voice, const EnvelopeShape* envelope, float* const sums[2],
                             uint32_t frames) {
  ALIGNED float samples[CHUNK];
  const VoiceOutput target = {envelope, {sums[0], sums[0]}, 1, frames};
  const uint32_t due = frames_due(voice, &target);
  if (due > 0 && voice->noisy) {
    ON_PATH(voice->path, white_uniform)(&voice->white, samples, due);
  } else if (due > 0) {
    oscillator_render(&voice->oscillator, samples, due);
  }
  play(voice, &target, (float* const[]){samples, samples});
}

/// For whole grains, or for less than one. Either way, all voices that need any need as many.
static void add_batches(Voice* voices, uint32_t set, const Timbre* timbre,
                        const VoiceOutput* target) {
  BatchSound sound;
  Voice* waiting[SYNTH_VOICES];
  FullVoice* sources[SYNTH_VOICES];
  uint32_t count = 0;
  FOR_EACH_BIT(set, v) {
    if (frames_due(&voices[v], target) > 0) {
      waiting[count] = &voices[v];
      sources[count++] = &voices[v].full;
    } else {
      play(&voices[v], target, (float* const[]){sound.rows[0][0], sound.rows[1][0]});
    }
  }
  for (uint32_t done = 0; done < count;) {
    const uint32_t lanes = ON_PATH(voices->path, full_voices_render)(
        sources + done, count - done, timbre, &sound, round_up(target->frames, GRAIN));
    for (uint32_t lane = 0; lane < lanes && done < count; ++lane) {
      play(waiting[done++], target, (float* const[]){sound.rows[0][lane], sound.rows[1][lane]});
    }
  }
}

static __attribute__((noinline)) void add_full(Voice* voices, uint32_t set, const VoiceShape* shape,
                                               float* const sums[2], uint32_t frames) {
  const uint64_t mode = denormals_flush();
  const uint32_t sides = timbre_sides(&shape->timbre);
  for (uint32_t done = 0, count = 0; done < frames; done += count) {
    count = frames - done < GRAIN ? frames - done : frames / GRAIN * GRAIN;
    const VoiceOutput target = {
        &shape->envelope, {sums[0] + done, sums[sides - 1] + done}, sides, count};
    add_batches(voices, set, &shape->timbre, &target);
  }
  denormals_restore(mode);
}

uint32_t voices_add(Voice* voices, uint32_t set, const VoiceShape* shape, float* const sums[2],
                    uint32_t frames) {
  uint32_t full = 0;
  uint32_t ended = 0;
  FOR_EACH_BIT(set, v) {
    if (voices[v].is_full) {
      full |= 1U << v;
    } else {
      add_plain(&voices[v], &shape->envelope, sums, frames);
      ended |= (uint32_t)(voices[v].envelope.stage == ENVELOPE_IDLE) << v;
    }
  }
  if (full) {
    add_full(voices, full, shape, sums, frames);
    FOR_EACH_BIT(full, v) {
      ended |= (uint32_t)(voices[v].envelope.stage == ENVELOPE_IDLE) << v;
    }
  }
  return ended;
}
