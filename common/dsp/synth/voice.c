// Copyright 2026 The Oscillade authors
// SPDX-License-Identifier: ISC

#include "dsp/synth/voice.h"

#include <string.h>

static OscillatorSettings settings_for(double hz) {
  return (OscillatorSettings){.hz = hz, .glide_seconds = VOICE_BEND_SECONDS, .width = 0.5};
}

void voice_init(Voice* voice, double rate, CpuPath path) {
  oscillator_init(&voice->oscillator, rate, path);
}

void voice_start_source(Voice* voice, const VoiceSource* source, uint64_t phase,
                        uint32_t fade_frames) {
  voice->noisy = source->wave == VOICE_NOISE;
  voice->spare_frames = 0;
  voice->entrance = ramp_at(0.0f);
  ramp_to(&voice->entrance, 1.0f, fade_frames);
  if (voice->noisy) {
    white_seed(&voice->white, source->seed);
  } else {
    const OscillatorSettings settings = settings_for(source->hz);
    oscillator_start(&voice->oscillator, (Wave)source->wave, &settings, phase);
  }
}

void voice_bend(Voice* voice, double hz) {
  if (!voice->noisy) {
    const OscillatorSettings settings = settings_for(hz);
    oscillator_set(&voice->oscillator, &settings);
  }
}

uint64_t voice_phase(const Voice* voice) {
  return voice->noisy ? 0 : oscillator_phase(&voice->oscillator, voice->spare_frames);
}

static void render_source(Voice* voice, float* out, uint32_t frames) {
  const CpuPath path = voice->oscillator.path;
  if (voice->noisy) {
    ON_PATH(path, white_uniform)(&voice->white, out, frames);
  } else {
    oscillator_render(&voice->oscillator, out, frames);
  }
  if (voice->entrance.frames_left > 0) {
    ON_PATH(path, ramp_scale)(&voice->entrance, out, frames);
    ramp_advance(&voice->entrance, frames);
  }
}

void voice_add(Voice* voice, const EnvelopeShape* shape, float* sum, uint32_t frames) {
  const CpuPath path = voice->oscillator.path;
  const uint32_t done = fewer(frames, voice->spare_frames);
  if (done > 0) {
    envelope_add(&voice->envelope, shape, path, voice->spare + GRAIN - voice->spare_frames, sum,
                 done);
    voice->spare_frames -= done;
  }
  if (done < frames) {
    ALIGNED float samples[CHUNK];
    const uint32_t rendered = round_up(frames - done, GRAIN);
    render_source(voice, samples, rendered);
    envelope_add(&voice->envelope, shape, path, samples, sum + done, frames - done);
    voice->spare_frames = rendered - (frames - done);
    if (voice->spare_frames > 0) {
      memcpy(voice->spare, samples + rendered - GRAIN, sizeof(voice->spare));
    }
  }
}
