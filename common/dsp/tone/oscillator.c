// Copyright 2026 The Oscillade authors
// SPDX-License-Identifier: ISC

#include "dsp/tone/oscillator.h"

#include "dsp/tone/sine.h"

/// Slower than other controls, for a move of phase is heard as a bend in pitch.
static const double shape_seconds = 0.02;

/// A waveform sees a change coming a grain early, and remembers it for a grain.
enum { SETTLING_GRAINS = 3 };

/// The offsets from the sine's phase to the phases that the wave is made from, in cycles.
typedef struct {
  double leading;
  double trailing;
} Offsets;

void oscillator_init(Oscillator* oscillator, double rate, CpuPath path) {
  *oscillator = (Oscillator){.rate = rate, .path = path};
  waveform_init(&oscillator->waveform, rate, path);
}

static Offsets offsets_of(const Oscillator* oscillator) {
  const double width = oscillator->width.value;
  double leading = oscillator->shift.value;
  if (oscillator->wave == WAVE_SAW) {
    leading += 0.5;
  } else if (oscillator->wave == WAVE_TRIANGLE) {
    leading += 0.5 * width;
  }
  return (Offsets){leading, leading - width};
}

/// By whole units of a sample's phase, so that two offsets keep exactly the same way apart.
static inline uint64_t offset_phase(double offset) {
  return (uint64_t)(int64_t)(offset * 0x1p32) << 32U;
}

static inline Phasor offset_phasor(const Oscillator* oscillator, double offset) {
  Phasor phasor = oscillator->phasor;
  phasor.phase += offset_phase(offset);
  return phasor;
}

static inline void fill_offset(const Oscillator* oscillator, double offset, uint32_t* phases,
                               uint32_t frames) {
  const Phasor phasor = offset_phasor(oscillator, offset);
  ON_PATH(oscillator->path, phasor_fill)(&phasor, phases, frames);
}

static bool has_trailing_edge(const Oscillator* oscillator) {
  return kinds_of_edge(oscillator->wave) == 2;
}

static inline void fill_steady_edges(Oscillator* oscillator, uint32_t* leading, uint32_t* trailing,
                                     uint32_t frames) {
  const Offsets offsets = offsets_of(oscillator);
  fill_offset(oscillator, offsets.leading, leading, frames);
  if (has_trailing_edge(oscillator)) {
    fill_offset(oscillator, offsets.trailing, trailing, frames);
  }
  phasor_advance(&oscillator->phasor, frames);
}

void oscillator_resume(Oscillator* oscillator) {
  if (oscillator->wave != WAVE_SINE) {
    Waveform* const waveform = &oscillator->waveform;
    const Phasor now = oscillator->phasor;
    oscillator->phasor = (Phasor){now.phase - WAVEFORM_NEW * now.step, now.step, 0};
    fill_steady_edges(oscillator, waveform->leading, waveform->trailing, WAVEFORM_NEW);
    oscillator->phasor = now;
    waveform_start(waveform, oscillator->wave);
  }
}

static void aim(Oscillator* oscillator, const OscillatorSettings* settings, double glide_seconds,
                double shaping_seconds) {
  const double rate = oscillator->rate;
  const double nearest_shift = settings->shift + rint(oscillator->shift.value - settings->shift);
  glide_nearly_geometrically(&oscillator->frequency, settings->hz / rate,
                             grains_in(glide_seconds, rate));
  glide_linearly(&oscillator->shift, nearest_shift, grains_in(shaping_seconds, rate));
  glide_linearly(&oscillator->width, settings->width, grains_in(shaping_seconds, rate));
}

void oscillator_start(Oscillator* oscillator, Wave wave, const OscillatorSettings* settings,
                      uint64_t phase) {
  oscillator->wave = wave;
  oscillator->waveform.additive = false;
  oscillator->shift.value = 0.0;
  oscillator->unsettled_grains = 0;
  aim(oscillator, settings, 0.0, 0.0);
  oscillator->audible = ramp_at((float)nyquist_fade(oscillator->frequency.value));
  oscillator->phasor.phase = phase;
  phasor_follow(&oscillator->phasor, &oscillator->frequency);
  oscillator->phasor.phase += oscillator_lead(oscillator) * oscillator->phasor.step;
  oscillator_resume(oscillator);
}

static bool is_shaping(const Oscillator* oscillator) {
  return oscillator->shift.grains_left > 0 || oscillator->width.grains_left > 0;
}

void oscillator_set(Oscillator* oscillator, const OscillatorSettings* settings) {
  const double frequency_before = oscillator->frequency.value;
  aim(oscillator, settings, settings->glide_seconds, shape_seconds);
  if (oscillator->frequency.value != frequency_before || oscillator->frequency.grains_left > 0 ||
      is_shaping(oscillator)) {
    oscillator->unsettled_grains = SETTLING_GRAINS;
  }
}

void oscillator_lock(Oscillator* oscillator, uint64_t phase) {
  const double frequency = fmin(oscillator->frequency.value, FASTEST_TONE);
  const uint64_t wanted = phase + phase_of(frequency * oscillator_lead(oscillator));
  const double error = 0x1p-64 * (double)(int64_t)(wanted - oscillator->phasor.phase);
  if (fabs(error) > 0.01 * frequency) {
    const double target = oscillator->shift.target;
    oscillator->phasor.phase = wanted;
    oscillator->shift =
        (Glide){.value = target + remainder(oscillator->shift.value - error - target, 1.0)};
    glide_linearly(&oscillator->shift, target, grains_in(shape_seconds, oscillator->rate));
    oscillator->unsettled_grains = SETTLING_GRAINS;
  }
}

/// Counts off as many of `frames` as pass before the wave is at rest, and returns them.
static uint32_t take_moving_frames(Oscillator* oscillator, uint32_t frames) {
  const uint32_t gliding =
      max_u32(oscillator->frequency.grains_left,
              max_u32(oscillator->shift.grains_left, oscillator->width.grains_left));
  const uint32_t unsettled = gliding > 0 ? gliding + SETTLING_GRAINS : oscillator->unsettled_grains;
  const uint32_t grains = min_u32(unsettled, frames / GRAIN);
  oscillator->unsettled_grains = min_u32(unsettled - grains, SETTLING_GRAINS);
  return grains * GRAIN;
}

/// Writes the waveform's new phases while only the pitch moves.
static void glide_in_pitch(Oscillator* oscillator, uint32_t frames) {
  const Offsets offsets = offsets_of(oscillator);
  const uint64_t ahead = offset_phase(offsets.leading);
  Waveform* const waveform = &oscillator->waveform;
  oscillator->phasor.phase += ahead;
  ON_PATH(oscillator->path, phasor_run)
  (&oscillator->phasor, &oscillator->frequency, waveform->leading + WAVEFORM_NEW, frames);
  oscillator->phasor.phase -= ahead;
  if (has_trailing_edge(oscillator)) {
    const uint32_t width = (uint32_t)((ahead - offset_phase(offsets.trailing)) >> 32U);
    ON_PATH(oscillator->path, waveform_trail)(waveform, width, frames);
  }
}

/// Writes the phases along all of the glides.
static void glide_in_shape(Oscillator* oscillator, uint32_t* bare, uint32_t* leading,
                           uint32_t* trailing, uint32_t frames) {
  const CpuPath path = oscillator->path;
  const double frequency_before = oscillator->frequency.value;
  ON_PATH(path, phasor_run)(&oscillator->phasor, &oscillator->frequency, bare, frames);

  uint32_t shifts[2][CHUNK / GRAIN + 1];
  for (uint32_t grain = 0; grain <= frames / GRAIN; ++grain) {
    if (grain > 0) {
      glide_advance(&oscillator->shift);
      glide_advance(&oscillator->width);
    }
    const Offsets offsets = offsets_of(oscillator);
    shifts[0][grain] = (uint32_t)(offset_phase(offsets.leading) >> 32U);
    shifts[1][grain] = (uint32_t)(offset_phase(offsets.trailing) >> 32U);
  }
  // Next to the Nyquist frequency the sum could pass it, and read as a phase that runs backwards.
  const double highest = clamp(oscillator->frequency.value, frequency_before, FASTEST_TONE);
  const int32_t fastest = (int32_t)(0x1p32 * (FASTEST_TONE - highest));
  ON_PATH(path, phasor_shift)(bare, shifts[0], fastest, leading, frames);
  if (has_trailing_edge(oscillator)) {
    ON_PATH(path, phasor_shift)(bare, shifts[1], fastest, trailing, frames);
  }
}

/// High notes have gains that follow the pitch, so while it moves they are drawn grain by grain.
static bool stays_low(const Oscillator* oscillator) {
  const double bound = oscillator->wave == WAVE_SINE
                           ? NYQUIST_FADE_START
                           : waveform_lowest_additive(&oscillator->waveform) - 0.01;
  return oscillator->frequency.value < bound && oscillator->frequency.target < bound &&
         !oscillator->waveform.additive && ramp_rests_at(&oscillator->audible, 1.0f);
}

static void aim_fade(Oscillator* oscillator) {
  ramp_to(&oscillator->audible, (float)nyquist_fade(oscillator->frequency.value),
          frames_in(RAMP_SECONDS, oscillator->rate));
}

void oscillator_fade_near_nyquist(Oscillator* oscillator, float* out, uint32_t frames) {
  if (!ramp_rests_at(&oscillator->audible, 1.0f)) {
    ON_PATH(oscillator->path, ramp_scale)(&oscillator->audible, out, frames);
    ramp_advance(&oscillator->audible, frames);
  }
}

/// Renders 1 to `frames` frames along the glides, and returns how many.
static uint32_t render_moving(Oscillator* oscillator, float* out, uint32_t frames) {
  const uint32_t span = take_moving_frames(oscillator, stays_low(oscillator) ? frames : GRAIN);
  Waveform* const waveform = &oscillator->waveform;
  uint32_t* const leading = waveform->leading + WAVEFORM_NEW;
  if (is_shaping(oscillator)) {
    ALIGNED uint32_t bare[CHUNK];
    glide_in_shape(oscillator, bare, leading, waveform->trailing + WAVEFORM_NEW, span);
  } else {
    glide_in_pitch(oscillator, span);
  }
  if (oscillator->wave == WAVE_SINE) {
    ON_PATH(oscillator->path, sine_fill)(leading, out, span);
  } else {
    waveform_render(waveform, out, span, true);
  }
  aim_fade(oscillator);
  oscillator_fade_near_nyquist(oscillator, out, span);
  return span;
}

static void render_steady(Oscillator* oscillator, float* out, uint32_t frames) {
  const Phasor leading = offset_phasor(oscillator, offsets_of(oscillator).leading);
  Waveform* const waveform = &oscillator->waveform;
  if (oscillator->wave == WAVE_SINE) {
    ON_PATH(oscillator->path, steady_sine_fill)(&oscillator->sine, &leading, 1.0f, out, frames);
  } else {
    ON_PATH(oscillator->path, phasor_fill)(&leading, waveform->leading + WAVEFORM_NEW, frames);
    waveform_render(waveform, out, frames, false);
  }
  phasor_advance(&oscillator->phasor, frames);
  oscillator_fade_near_nyquist(oscillator, out, frames);
}

void oscillator_render(Oscillator* oscillator, float* out, uint32_t frames) {
  uint32_t done = 0;
  while (done < frames && oscillator->unsettled_grains > 0) {
    done += render_moving(oscillator, out + done, frames - done);
  }
  if (done < frames) {
    render_steady(oscillator, out + done, frames - done);
  }
}

bool oscillator_add(Oscillator* oscillator, const float gains[2], const Audio* audio,
                    uint32_t frames) {
  Waveform* const waveform = &oscillator->waveform;
  if (oscillator->unsettled_grains > 0 || !ramp_rests_at(&oscillator->audible, 1.0f) ||
      waveform->additive || oscillator->phasor.step >> 32U < WAVEFORM_MIN_STEP) {
    return false;
  }
  const Phasor leading = offset_phasor(oscillator, offsets_of(oscillator).leading);
  oscillator->phasor.phase += frames * oscillator->phasor.step;
  if (oscillator->wave == WAVE_SINE) {
    ON_PATH(oscillator->path, steady_sine_add)(&oscillator->sine, &leading, gains, audio, frames);
  } else {
    ON_PATH(oscillator->path, phasor_fill)(&leading, waveform->leading + WAVEFORM_NEW, frames);
    ON_PATH(oscillator->path, waveform_add)(waveform, gains, audio, frames);
  }
  return true;
}

uint32_t oscillator_carry(Oscillator* oscillator, Carrier* carrier, uint32_t frames) {
  uint32_t* const bare = carrier->bare + CARRIER_PAST;
  uint32_t* const leading = carrier->edges[0] + CARRIER_PAST;
  uint32_t* const trailing = carrier->edges[1] + CARRIER_PAST;
  if (oscillator->unsettled_grains == 0) {
    fill_offset(oscillator, 0.0, bare, frames);
    fill_steady_edges(oscillator, leading, trailing, frames);
    return frames;
  }
  const uint32_t span = take_moving_frames(oscillator, stays_low(oscillator) ? frames : GRAIN);
  glide_in_shape(oscillator, bare, leading, trailing, span);
  aim_fade(oscillator);
  return span;
}

uint64_t oscillator_phase(const Oscillator* oscillator, uint32_t frames_back) {
  return oscillator->phasor.phase -
         (oscillator_lead(oscillator) + frames_back) * oscillator->phasor.step;
}
