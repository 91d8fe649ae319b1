// Copyright 2026 The Oscillade authors
// SPDX-License-Identifier: ISC

// The limiters' feed, maxima and pictures, with the real plugins behind their editors.

#include "driver.h"
#include "dsp/base/maths.h"
#include "feed_link.h"
#include "host/urids.h"
#include "notify.h"
#include "pictures/dynamics.h"
#include "signals.h"

#include <string.h>

enum { RATE = 48000, SLICE_FRAMES = RATE / 500, STEP_FRAMES = RATE / 25 };

static const char* const limiters[] = {"limiter", "mastering"};

typedef struct {
  Driver* driver;
  Rig* rig;
  FeedLink link;
} Pairing;

static void write_atom(LV2UI_Controller rig, uint32_t port, uint32_t size, uint32_t format,
                       const void* atom) {
  (void)size, (void)format;
  instance_send(((Rig*)rig)->instance, port, 0, atom);
}

static Pairing pair_up(const char* name, const char* settings) {
  const Description* const plugin = plugin_called(name);
  Rig* const rig = rig_new(name, RATE, "%s", settings);
  return (Pairing){
      driver_new(plugin, 1.0), rig,
      feed_link_new(plugin->control_port, &host_urids(rig_host())->map, write_atom, rig)};
}

/// Runs one block in place, and returns the feed's message or NULL.
static const LV2_Atom* run_pairs(Pairing* pair, const Sound* blocks, size_t count) {
  feed_link_advance(&pair->link, (double)pair->rig->now / RATE);
  const LV2_Atom_Sequence* const events =
      run_for_events(pair->rig, pair->driver->plugin, blocks, count);
  const LV2_Atom* message = NULL;
  LV2_ATOM_SEQUENCE_FOREACH(events, event) {
    message = feed_link_receive(&pair->link, pair->link.transfer, &event->body,
                                lv2_atom_total_size(&event->body));
  }
  return message;
}

static const LV2_Atom* run_block(Pairing* pair, Sound block) {
  return run_pairs(pair, &block, 1);
}

/// As a host does. Returns the most pixels that a step has drawn.
static long play(Pairing* pair, Sound sound) {
  const Description* const plugin = pair->driver->plugin;
  long most = 0;
  for (size_t at = 0; at + STEP_FRAMES <= sound.frames; at += STEP_FRAMES) {
    *rig_control(pair->rig, "reset") = (float)driver_value(pair->driver, "reset");
    const LV2_Atom* const message = run_block(pair, sound_part(sound, at, STEP_FRAMES));
    if (message) {
      editor_feed(pair->driver->editor, message + 1, message->size);
    }
    for (size_t i = 0; i < plugin->control_count; ++i) {
      const char* const symbol = plugin->controls[i].symbol;
      driver_set(pair->driver, symbol, (double)*rig_control(pair->rig, symbol));
    }
    driver_wait(pair->driver, 0.04);
    const long pixels = driver_paint(pair->driver);
    most = pixels > most ? pixels : most;
  }
  return most;
}

/// Noise whose level jumps about, and differs between the sides.
static Sound rough_noise(size_t frames) {
  const Sound sound = sound_silence(frames);
  Dice dice = {3};
  double level = 0.0;
  for (size_t i = 0; i < frames; ++i) {
    level = i % 70 == 0 ? dice_between(&dice, 0.0, 2.0) : level;
    sound.left[i] = (float)(level * dice_between(&dice, -1.0, 1.0));
    sound.right[i] = (float)(0.3 * dice_between(&dice, -1.0, 1.0));
  }
  return sound;
}

/// `input` is delayed as the output is. The masked style has no plain gain, but the one that it
/// tells must bring the peak to the ceiling.
static void expect_levels(Levels levels, bool is_masked, const float* input, const float* output,
                          size_t frames) {
  double highest_input = 0.0;
  double highest_output = 0.0;
  double lowest_gain = 1.0;
  for (size_t i = 0; i < frames; ++i) {
    highest_input = fmax(highest_input, fabs((double)input[i]));
    highest_output = fmax(highest_output, fabs((double)output[i]));
    lowest_gain = fmin(lowest_gain, (double)(output[i] / input[i]));
  }
  assert_near(levels.input, highest_input, 1e-6);
  assert_near(levels.output, highest_output, 0.0);
  if (is_masked) {
    assert_at_most((double)levels.gain * highest_input, amplitude_of(-0.9));
  } else {
    assert_near(levels.gain, lowest_gain, 1e-5);
  }
}

static void check_feed(const char* name, const char* settings, size_t block) {
  POOL_SCOPE;
  Pairing pair = pair_up(name, settings);
  const Sound input = rough_noise(32768);
  const Sound output = sound_copy(input);
  const size_t latency = rig_latency(pair.rig);
  size_t told = 0;
  size_t messages = 0;
  check_case("%s %s, blocks of %zu", name, settings, block);
  for (size_t at = 0; at < input.frames; at += block) {
    const LV2_Atom* const message = run_block(&pair, sound_part(output, at, block));
    messages += message != NULL;
    Slice slice;
    for (uint32_t i = 0, channels = 0;
         message && (channels = level_feed_read(message + 1, message->size, i, &slice)); ++i) {
      const size_t frames = (size_t)lround((double)slice.seconds * RATE);
      assert_near(frames, block > 8192 ? frames : SLICE_FRAMES, 0.0);
      assert_int_equal(channels, 2);
      for (uint32_t side = 0; side < channels && told >= latency; ++side) {
        expect_levels(slice.channels[side], strstr(settings, "style=1") != NULL,
                      (side ? input.right : input.left) + told - latency,
                      (side ? output.right : output.left) + told, frames);
      }
      told += frames;
    }
  }
  assert_between(input.frames - told, 0, 5 * SLICE_FRAMES);
  assert_at_most(messages, 100.0 * (double)input.frames / RATE);
  const Sound unwatched = rig_process(rig_new(name, RATE, "%s", settings), input);
  assert_memory_equal(output.left, unwatched.left, input.frames * sizeof(float));
}

TEST(the_feed_tells_what_happened_to_each_frame_and_changes_no_sample) {
  for (size_t i = 0; i < COUNT_OF(limiters); ++i) {
    FOR_EACH(block, 16, 1024, 8192, 32768) {
      check_feed(limiters[i], "gain=0", (size_t)block);
    }
    check_feed(limiters[i], "gain=12 enabled=0", 256);
  }
  check_feed("limiter", "link=0 lookahead=10", 256);
  check_feed("limiter_surround", "link=0", 256);
  check_feed("mastering", "gain=6 unity=1", 256);
  check_feed("mastering", "style=1", 256);
}

/// Silence but for 2 ms of a tone at +9 dB, near its start.
static Sound burst_in(size_t frames) {
  const Sound sound = sound_silence(frames);
  for (size_t i = 0; i < SLICE_FRAMES; ++i) {
    sound.left[1000 + i] = (float)(2.8184 * sin(M_PI * (double)i / SLICE_FRAMES));
  }
  return sound;
}

static void expect_maxima(Rig* rig, double peak, double reduction) {
  assert_near(*rig_control(rig, "max_peak"), peak, 0.2);
  assert_near(*rig_control(rig, "max_reduction"), reduction, 0.2);
}

TEST(the_maxima_outlast_a_closed_editor_and_a_bypass_until_a_click) {
  for (size_t i = 0; i < COUNT_OF(limiters); ++i) {
    Pairing pair = pair_up(limiters[i], "ceiling=-1");
    rig_skip(pair.rig, RATE / 10);
    expect_maxima(pair.rig, -100.0, 0.0);
    rig_process(pair.rig, burst_in(RATE / 2));
    rig_set(pair.rig, "enabled=0 gain=20");
    rig_process(pair.rig, sound_scale(burst_in(RATE / 2), 0.25));
    play(&pair, sound_silence(STEP_FRAMES));
    expect_maxima(pair.rig, -1.0, 10.0);
    driver_click(pair.driver, i == 0 ? dynamics_column(&pair.driver->editor->form.scene)
                                     : driver_widget(pair.driver, "reset")->box);
    play(&pair, sound_silence(STEP_FRAMES));
    expect_maxima(pair.rig, -100.0, 0.0);
  }
}

static bool note_large_figure(void* context, const TextRecord* record) {
  if (record->size > 30.0) {
    *(bool*)context = strcmp(record->text, "0.0") == 0;
  }
  return true;
}

/// Those with amber in a row of the level lane, some dB over the ceiling.
static int amber_columns(const Driver* driver) {
  Grip grips[MAX_GRIPS];
  dynamics_grips(&driver->editor->form.scene, grips);
  const Box line = grips[1].box;
  const Pixels pixels = editor_pixels(driver->editor);
  int count = 0;
  for (long x = lround(line.x); x < lround(box_right(line)); ++x) {
    count += pixels.bytes[4 * (lround(line.y - 12.0) * pixels.width + x) + 2] > 0x80;
  }
  return count;
}

TEST(a_short_burst_is_drawn_thin_and_the_large_figure_falls_after_it) {
  Pairing pair = pair_up("limiter", "release=20");
  bool reads_zero = true;
  pair.driver->editor->observer = (TextObserver){note_large_figure, &reads_zero};
  play(&pair, burst_in(RATE / 5));
  assert_false(reads_zero);
  play(&pair, sound_silence(RATE / 2));
  assert_true(reads_zero);
  assert_between(amber_columns(pair.driver), 1, 2);
  const Meter* const input =
      &((const Dynamics*)pair.driver->editor->form.scene.state)->meters[METER_INPUT];
  assert_near(input->bars[0].hold - 100.0, 9.0, 0.1);
  assert_near(input->bars[1].hold, 0.0, 0.0);
}

TEST(scrolling_draws_little_and_silence_nothing) {
  Pairing pair = pair_up("limiter", "gain=0");
  play(&pair, rough_noise(RATE / 2));
  assert_between(play(&pair, rough_noise(RATE / 2)), 1000, 50000);
  play(&pair, sound_silence((size_t)8 * RATE));
  assert_at_most(play(&pair, sound_silence(RATE)), 0);
}

TEST(a_feed_of_any_bytes_does_no_harm) {
  Driver* const driver = driver_new(plugin_called("mastering"), 1.0);
  Dice dice = {4};
  for (int round = 0; round < 100; ++round) {
    const uint32_t size = dice_below(&dice, 400);
    uint32_t* const words = pool_array(size / 4 + 1, sizeof(*words));
    for (uint32_t i = 0; i <= size / 4; ++i) {
      words[i] = i == 0 ? dice_below(&dice, 11) : (uint32_t)dice_bits(&dice);
    }
    editor_feed(driver->editor, words, size);
    driver_wait(driver, 0.04);
    driver_paint(driver);
  }
  driver_wait(driver, 16.0);
  driver_paint(driver);
  driver_wait(driver, 1.0);
  assert_at_most(driver_paint(driver), 0);
}

TEST(the_mono_limiter_draws_its_meters_from_its_ports) {
  Driver* const driver = driver_new(plugin_called("limiter_mono"), 1.0);
  driver_set(driver, "peak", -1.0);
  driver_set(driver, "reduction", 7.0);
  driver_wait(driver, 0.2);
  const Meter* const meters = ((const Dynamics*)driver->editor->form.scene.state)->meters;
  assert_near(meters[METER_REDUCTION].bars[0].level, 7.0, 0.01);
  assert_near(meters[METER_INPUT].bars[0].level + SILENT_DB, 6.0, 0.01);
}

TEST(the_surround_limiter_has_meters_for_each_channel) {
  static const double levels[] = {-6.0, -12.0, SILENT_DB, SILENT_DB, 6.0, -20.0};
  Pairing pair = pair_up("limiter_surround", "link=0 true_peak=0");
  for (int step = 0; step < 3; ++step) {
    Sound blocks[COUNT_OF(levels) / 2];
    for (size_t i = 0; i < COUNT_OF(blocks); ++i) {
      const double gain = i == 1 ? 0.0 : 1.0;
      blocks[i] = (Sound){
          signal_constant(STEP_FRAMES, (float)(gain * amplitude_of(levels[2 * i]))).left,
          signal_constant(STEP_FRAMES, (float)(gain * amplitude_of(levels[2 * i + 1]))).left,
          STEP_FRAMES};
    }
    const LV2_Atom* const message = run_pairs(&pair, blocks, COUNT_OF(blocks));
    editor_feed(pair.driver->editor, message + 1, message->size);
  }
  const Meter* const meters = ((const Dynamics*)pair.driver->editor->form.scene.state)->meters;
  assert_int_equal(meters[METER_INPUT].channels, COUNT_OF(levels));
  for (size_t i = 0; i < COUNT_OF(levels); ++i) {
    assert_near(meters[METER_INPUT].bars[i].level + SILENT_DB, levels[i], 0.1);
    assert_near(meters[METER_OUTPUT].bars[i].level + SILENT_DB, fmin(levels[i], -1.0), 0.1);
    assert_near(meters[METER_REDUCTION].bars[i].level, fmax(levels[i] + 1.0, 0.0), 0.1);
  }
}

int main(void) {
  const struct CMUnitTest tests[] = {
      POOLED(the_feed_tells_what_happened_to_each_frame_and_changes_no_sample),
      POOLED(the_maxima_outlast_a_closed_editor_and_a_bypass_until_a_click),
      POOLED(a_short_burst_is_drawn_thin_and_the_large_figure_falls_after_it),
      POOLED(scrolling_draws_little_and_silence_nothing),
      POOLED(a_feed_of_any_bytes_does_no_harm),
      POOLED(the_mono_limiter_draws_its_meters_from_its_ports),
      POOLED(the_surround_limiter_has_meters_for_each_channel),
  };
  return cmocka_run_group_tests(tests, NULL, NULL);
}
