// Copyright 2026 The Oscillade authors
// SPDX-License-Identifier: ISC

// A peer whose fastest settings are not its cleanest enters twice.

#include "comparisons.h"

#include "check.h"
#include "peers.h"

#include <string.h>

#define FLOOR "urn:bench:floor"

// clang-format off
#define OSCILLATOR(wave, moves) {wave, wave, "", .pitch = "freq", "freq level pan" moves}
#define BLOP_WAVE(wave) {"blop", BLOP wave, "", .pitch = "freq", "freq"}
#define FOMP_WAVE(wave) {"fomp", FOMP wave, "", .pitch = "freq", "tune"}
#define MODULATED(name, wave, settings) {name, wave, settings, .pitch = "freq", "depth freq level pan"}
#define FOMP_MODULATED(wave, port, settings) \
  {"fomp", FOMP wave, settings, .pitch = "freq", "tune", .modulator = (port)}
#define SWH_WAVE(wave) {"swh fmOsc", SWH "fmOsc", "wave=" wave, .pitch = "fm"}
#define LSP_WAVE(name, settings, ...) \
  {name, LSP "oscillator_mono", "scm=2 " settings, .pitch = "freq", "freq", .naive = __VA_ARGS__}
#define X42_SIGNAL(mode, is_fixed, is_naive) \
  {(is_naive) ? "x42 naive" : "x42", X42 "testsignal", "mode=" mode, .moves = "reference", \
   .fixed = (is_fixed), .naive = (is_naive)}
#define NOISE(name, settings) {name, "noise", "seed=1 " settings, .moves = "level pan stereo"}
#define LSP_NOISE(settings) \
  {"LSP", LSP "noise_generator_x1", "cm_1=0 fftg=0 fftg_1=0 " settings, .moves = "na_1"}
#define LIMITER(name, plugin, settings) {name, plugin, settings, .moves = "gain ceiling release"}
#define DPL(channels, true_peak) \
  {"x42 dpl", X42 "dpl#" channels, "threshold=-1 release=0.05 truepeak=" true_peak, .moves = "gain"}
#define LSP_LIMITER(name, channels, settings) \
  {name, LSP "limiter_" channels, "th=0.891251 boost=0 rt=20 " settings, .moves = "g_in"}
#define CALF_LIMITER(name, oversampling) \
  {name, CALF "Limiter", "limit=0.891251 auto_level=0 attack=10 oversampling=" oversampling, \
   .moves = "level_in"}

// Two saws, a resonant low-pass under its envelope, and an LFO on both the pitch and the cutoff.
#define SYNTH_PATCH \
  "mix=0.5 detune=8 cutoff=800 resonance=0.5 filter_env=2 filter_decay=2000 filter_sustain=0.3 " \
  "lfo_pitch=10 lfo_filter=0.5 "
#define JX10 \
  {"mda JX10", MDA "JX10", \
   "osc_mix=1 osc_tune=0.5 osc_fine=0.7 glide=0 vcf_freq=0.6 vcf_reso=0.5 vcf_env=0.7 vcf_lfo=0.3 " \
   "vcf_att=0 vcf_sus=0.3 env_sus=1 vibrato=0.65", .moves = "vcf_freq", .keys = 8}

#define TONE_NOTES {84, 33, 123} // 1047, 55 and 9956 Hz

const Candidate reference_sine = X42_SIGNAL("0", true, false);

static const Comparison comparisons[] = {
  {JOB_SINE, {OSCILLATOR("sine", ""),
              X42_SIGNAL("0", true, false),
              LSP_WAVE("LSP", "scf=0 scom=0", false),
              SWH_WAVE("1")},
   TONE_NOTES, .target = 6, .goal = 10},
  {JOB_SAW, {OSCILLATOR("saw", ""),
             BLOP_WAVE("sawtooth"),
             FOMP_WAVE("saw_vco"),
             SWH_WAVE("4"),
             LSP_WAVE("LSP 8x", "scf=10 swdth=100 scom=5", false),
             LSP_WAVE("LSP naive", "scf=5 swdth=100 scom=0", true)},
   TONE_NOTES, .target = 8, .goal = 10},
  {JOB_SQUARE, {OSCILLATOR("square", " width"),
                BLOP_WAVE("square"),
                FOMP_WAVE("rec_vco"),
                SWH_WAVE("3"),
                LSP_WAVE("LSP 8x", "scf=9 scom=5", false),
                LSP_WAVE("LSP naive", "scf=4 scom=0", true),
                X42_SIGNAL("1", true, true)},
   TONE_NOTES, .target = 6, .goal = 10},
  {JOB_TRIANGLE, {OSCILLATOR("triangle", " skew"),
                  BLOP_WAVE("triangle"),
                  SWH_WAVE("2"),
                  LSP_WAVE("LSP 8x", "scf=10 scom=5", false),
                  LSP_WAVE("LSP naive", "scf=5 scom=0", true)},
   TONE_NOTES, .target = 6, .goal = 10},

  {JOB_MODULATED, {MODULATED("saw, FM", "saw", "modulation=2 depth=1"),
                   FOMP_MODULATED("saw_vco", "lin_fm", "")},
   TONE_NOTES, .target = 3, .goal = 5},
  {JOB_MODULATED, {MODULATED("saw, pitch", "saw", "modulation=1 depth=1"),
                   FOMP_MODULATED("saw_vco", "exp_fm", "")},
   TONE_NOTES, .target = 3, .goal = 5},
  {JOB_MODULATED, {MODULATED("square, FM", "square", "modulation=2 depth=1"),
                   FOMP_MODULATED("rec_vco", "lin_fm", "")},
   TONE_NOTES, .target = 3, .goal = 5},
  {JOB_MODULATED, {MODULATED("square, width", "square", "modulation=3 depth=0.6"),
                   FOMP_MODULATED("rec_vco", "mod", "form_mod=0.6")},
   TONE_NOTES, .target = 3, .goal = 5},
  {JOB_MODULATED, {MODULATED("saw, hard sync", "saw", "modulation=4"),
                   FOMP_MODULATED("saw_vco", "sync", "")},
   TONE_NOTES, .target = 3, .goal = 5},

  {JOB_NOISE, {NOISE("white noise", "color=0"), X42_SIGNAL("2", false, false), LSP_NOISE("cs_1=0")},
   .target = 2, .goal = 3},
  {JOB_NOISE, {NOISE("Gaussian noise", "distribution=1"), X42_SIGNAL("3", false, false),
               LSP_NOISE("ld_1=3")}, .slope = 0},
  {JOB_NOISE, {NOISE("pink noise", "color=1"), X42_SIGNAL("4", false, false), LSP_NOISE("cs_1=1")},
   .slope = -3.0103, .target = 3, .goal = 5},
  {JOB_NOISE, {NOISE("brown noise", "color=2"), LSP_NOISE("cs_1=2")}, .slope = -6.0206},
  {JOB_NOISE, {NOISE("blue noise", "color=3"), LSP_NOISE("cs_1=3")}, .slope = 3.0103},
  {JOB_NOISE, {NOISE("violet noise", "color=4"), LSP_NOISE("cs_1=4")}, .slope = 6.0206},

  {JOB_BEAT, {{"binaural", "binaural", "", .pitch = "carrier", "carrier beat level pan"}},
   {55, 33, 95}, .sine_times = 0.5},
  {JOB_SWEEP, {{"sweep", "sweep", "", .moves = "end start period level pan"},
               X42_SIGNAL("6", false, false)}, .sine_times = 0.5},
  {JOB_NONE, {{"multitone, 2 tones", "multitone", "", .moves = "level pan"}}, .tones = 2},
  {JOB_NONE, {{"multitone, 31 tones", "multitone", "tones=31", .moves = "level pan"}}, .tones = 31},
  {JOB_NONE, .candidates = {{"burst, unbroken", "burst", "window=1 period=0.01", .moves = "level pan"}}},
  // Its bound holds up to 240 Hz, so the high note is 233 Hz. Above that, cost grows with pitch.
  {JOB_DRONE, {{"chaos, 8 voices", "chaos", "voices=8", .pitch = "freq",
                "freq asymmetry wobble spread level pan"}},
   {43, 21, 58}, .sine_times = 6},
  {JOB_NONE, .candidates = {{"chaos, 8 voices at 2 kHz", "chaos", "voices=8 freq=2000", .keys = 0}}},
  {JOB_SAW, {{"synth, 1 saw", "synth", "", .moves = "tuning level pan", .keys = 1},
             {"Calf Monosynth", CALF "Monosynth",
              "o12_mix=0 o12_detune=0 filter=0 cutoff=16000 res=0.7 env2cutoff=0 env2res=0 "
              "adsr2_res=0",
              .moves = "master", .keys = 1}},
   .notes = TONE_NOTES},
  {JOB_SAW, {{"synth, 16 saws", "synth", "", .moves = "tuning level pan", .keys = 16}},
   {48, 24, 72}, .sine_times = 6},
  {JOB_PATCH, {{"synth, 8 filtered notes", "synth", SYNTH_PATCH "filter=1", .moves = "cutoff resonance mix level",
                .keys = 8},
               JX10},
   {48, 24, 72}, .target = 3, .goal = 5},
  {JOB_PATCH, {{"synth, 8 notes, 24 dB", "synth", SYNTH_PATCH "filter=2", .moves = "cutoff resonance mix level",
                .keys = 8},
               JX10},
   {48, 24, 72}, .target = 3, .goal = 5},
  {JOB_PATCH, {{"synth, 32 notes, unison 7", "synth", SYNTH_PATCH "filter=2 unison=7",
                .moves = "cutoff resonance mix level", .keys = 32}},
   .notes = {36, 24, 60}},
  {JOB_NONE, {{"synth, idle", "synth", "", .keys = 0}}, .sine_times = 0.1},

  {JOB_LIMIT, {LIMITER("limiter, true peak", "limiter", ""),
               DPL("stereo", "1"),
               LSP_LIMITER("LSP 4x", "stereo", "ovs=16 alr=0"),
               LSP_LIMITER("LSP 4x, levelling", "stereo", "ovs=16 alr=1 lk=20 at=20"),
               CALF_LIMITER("Calf 4x", "4")},
   .target = 10, .goal = 20, .dpl_alone = true},
  {JOB_LIMIT, {LIMITER("limiter, sample peak", "limiter", "true_peak=0"),
               DPL("stereo", "0"),
               LSP_LIMITER("LSP", "stereo", "alr=0"),
               CALF_LIMITER("Calf", "1"),
               {"swh", SWH "fastLookaheadLimiter", "limit=-1 release=0.05", .moves = "ingain"}},
   .target = 1.5, .goal = 2.5, .dpl_alone = true},
  {JOB_LIMIT, {{"mastering", "mastering", "", .moves = "gain ceiling character"},
               DPL("stereo", "1"),
               LSP_LIMITER("LSP 4x", "stereo", "ovs=16 alr=0")},
   .target = 4, .goal = 8, .dpl_alone = true},
  {JOB_LIMIT, {LIMITER("limiter_mono", "limiter_mono", ""),
               DPL("mono", "1"),
               LSP_LIMITER("LSP 4x", "mono", "ovs=16 alr=0")}, .dpl_alone = true},

  {JOB_NONE, .candidates = {{"floor: a copy", FLOOR, "", .keys = 0}}},
};
// clang-format on

_Static_assert(COUNT_OF(comparisons) <= MAX_COMPARISONS, "raise MAX_COMPARISONS");

static bool chosen[COUNT_OF(comparisons)];
static bool any_chosen;

bool comparisons_choose(const char* plugin) {
  bool found = false;
  for (size_t i = 0; i < COUNT_OF(comparisons); ++i) {
    if (strcmp(comparisons[i].candidates[0].plugin, plugin) == 0) {
      chosen[i] = any_chosen = found = true;
    }
  }
  return found;
}

const Comparison* comparison_after(const Comparison* comparison) {
  for (size_t i = comparison ? (size_t)(comparison - comparisons) + 1 : 0;
       i < COUNT_OF(comparisons); ++i) {
    if (chosen[i] || !any_chosen || strcmp(comparisons[i].candidates[0].plugin, FLOOR) == 0) {
      return &comparisons[i];
    }
  }
  return NULL;
}

size_t comparison_size(const Comparison* comparison) {
  size_t size = 0;
  while (size < MAX_CANDIDATES && comparison->candidates[size].name) {
    ++size;
  }
  return size;
}

const char* comparison_name(const Comparison* comparison) {
  return comparison->candidates[0].name;
}

const Comparison* comparison_of(const char* plugin) {
  for (size_t i = 0; i < COUNT_OF(comparisons); ++i) {
    if (strcmp(comparisons[i].candidates[0].plugin, plugin) == 0) {
      return &comparisons[i];
    }
  }
  return NULL;
}

Label candidate_label(const Comparison* comparison, size_t index) {
  return label("%s%s", index > 0 ? "- " : "", comparison->candidates[index].name);
}

bool comparison_is_main(const Comparison* comparison) {
  return comparison == comparison_of(comparison->candidates[0].plugin) ||
         comparison->target > 0.0 || comparison->job == JOB_PATCH || comparison->sine_times > 0.0;
}
