// Copyright 2026 The Oscillade authors
// SPDX-License-Identifier: ISC

// The MIDI instrument.

#include "displays/displays.h"
#include "plugin/instrument.h"

static EnvelopeSettings envelope_of(float attack, float decay, float sustain, float release) {
  return (EnvelopeSettings){(double)attack / 1000.0, (double)decay / 1000.0, (double)sustain,
                            (double)release / 1000.0};
}

static SynthSettings settings_of(const SynthControls* controls) {
  return (SynthSettings){
      .waves = {(int)controls->wave, (int)controls->wave2},
      .tuning_hz = (double)controls->tuning,
      .bend_semitones = (double)controls->bend_range,
      .width = (double)controls->width,
      .mix = (double)controls->mix,
      .interval_semitones = (double)controls->interval + 0.01 * (double)controls->detune,
      .unison = (uint32_t)controls->unison,
      .spread = (double)controls->spread,
      .drift_semitones = 0.01 * (double)controls->drift,
      .filter = (FilterType)controls->filter,
      .cutoff_hz = (double)controls->cutoff,
      .resonance = (double)controls->resonance,
      .key_track = (double)controls->key_track,
      .filter_velocity = (double)controls->filter_velocity,
      .filter_env_octaves = (double)controls->filter_env,
      .filter_envelope = envelope_of(controls->filter_attack, controls->filter_decay,
                                     controls->filter_sustain, controls->filter_release),
      .envelope =
          envelope_of(controls->attack, controls->decay, controls->sustain, controls->release),
      .lfo = {(double)controls->lfo_rate, period_in_beats(controls->lfo_beats)},
      .lfo_pitch_semitones = 0.01 * (double)controls->lfo_pitch,
      .lfo_filter_octaves = (double)controls->lfo_filter,
      .lfo_width = (double)controls->lfo_width,
      .voicing = (Voicing)controls->voicing,
      .glide_seconds = 0.001 * (double)controls->glide,
  };
}

static bool init(void* self, double rate, CpuPath path) {
  return synth_init(self, rate, path);
}

static void release(void* self) {
  synth_free(self);
}

static void start(void* self, const void* controls) {
  const SynthSettings settings = settings_of(controls);
  synth_start(self, &settings);
}

static void set(void* self, const void* controls) {
  const SynthSettings settings = settings_of(controls);
  synth_set(self, &settings);
}

/// A held note follows the sustain level by its decay, which may be next to instant. The controls
/// from `width` on are smoothed, which hides steps of up to its time constant.
static void timing(const void* self, const void* values, const float* control, double rate,
                   ControlTiming* own) {
  (void)self;
  const SynthControls* const controls = values;
  if (control == &controls->tuning || control == &controls->bend_range) {
    own->ramp_frames = GRAIN * grains_in(SYNTH_TUNING_SECONDS, rate) / 2;
  } else if (control == &controls->sustain) {
    own->ramp_frames = GRAIN;
  } else if (control >= &controls->width) {
    // A power of two cuts the usual blocks into equal steps. The cutoff shows uneven ones most.
    const double seconds =
        control == &controls->cutoff ? 0.5 * SMOOTHING_SECONDS : SMOOTHING_SECONDS;
    own->ramp_frames = (uint32_t)GRAIN << ilogb(fmax(seconds * rate / GRAIN, 1.0));
  }
}

static void locate(void* self, const Timeline* timeline, bool plays_anew) {
  synth_locate(self, timeline, plays_anew);
}

static void midi(void* self, const uint8_t* message, uint32_t size) {
  midi_play(self, message, size);
}

static bool render(void* self, float* left, float* right, uint32_t frames) {
  return synth_render(self, left, right, frames);
}

static void report(void* self, void* controls) {
  ((SynthControls*)controls)->tail = (float)synth_tail_seconds(self);
}

/// The A two octaves below the tuning.
static double scope_hz(const void* self, const void* controls) {
  (void)self;
  return (double)((const SynthControls*)controls)->tuning / 4.0;
}

static const Instrument synth = {
    .plugin =
        {
            .size = sizeof(Synth),
            .init = init,
            .release = release,
            .start = start,
            .set = set,
            .timing = timing,
            .report = report,
            .draw = waveform_display_draw,
        },
    .midi = midi,
    .render = render,
    .locate = locate,
    .scope_hz = scope_hz,
};

DEFINE_INSTRUMENT(synth);
