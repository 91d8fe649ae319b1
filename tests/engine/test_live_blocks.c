// Copyright 2026 The Oscillade authors
// SPDX-License-Identifier: ISC

// Other people's plugins as `play` runs them, with no server: whole blocks at the least delay.

#include "chain/chain.h"
#include "scratch.h"
#include "sound.h"

#include <lv2/midi/midi.h>
#include <string.h>

enum { RATE = 48000, MAX_BLOCK = 1024, FRAMES = 12000 };

static void start(Chain* chain, const char* text, uint32_t period) {
  static char name[] = "a.chain";
  scratch_write(name, text, strlen(text));
  const StageSetup setup = {.rate = RATE,
                            .bus.channels = 2,
                            .max_block = MAX_BLOCK,
                            .period = period,
                            .length_s = HUGE_VAL,
                            .has_input = true,
                            .live = true};
  Error error = {0};
  if (!chain_open(chain, (char*[]){name}, 1, true, &error) ||
      !engine_start(&chain->engine, setup, &error)) {
    fail_msg("%s", error.message);
  }
}

/// Each sample tells its frame, and is quiet enough to pass the limiter unchanged.
static Sound counting(void) {
  const Sound sound = sound_silence(FRAMES);
  for (size_t i = 0; i < FRAMES; ++i) {
    sound.left[i] = sound.right[i] = (float)(i + 1) * 0x1p-16f;
  }
  return sound;
}

/// Runs whole periods from where the engine stands, up to `end`.
static void run(Engine* engine, Sound sound, uint32_t period, size_t end) {
  while (engine->position + period <= end) {
    engine_process(
        engine, block_part((Block){{sound.left, sound.right}, 2, end}, engine->position, period));
  }
}

static void assert_is_delayed_half(const Engine* engine, Sound sound, size_t from) {
  const size_t latency = engine_latency(engine);
  const Sound heard = sound_part(sound, from + latency, engine->position - from - latency);
  assert_near(sound_difference(heard, sound_from(sound_scale(counting(), 0.5), from)), 0.0, 0.0);
}

TEST(a_period_costs_only_the_delay_that_it_must_even_behind_a_limiter) {
  static const uint32_t delays[][2] = {{64, 0},  {256, 0},  {1024, 0}, {192, 0},
                                       {32, 32}, {480, 32}, {441, 63}};
  for (size_t i = 0; i < 2 * COUNT_OF(delays); ++i) {
    const char* const text = i % 2 ? "urn:mock:blocks" : "limiter lookahead=1.1 urn:mock:blocks";
    const uint32_t period = delays[i / 2][0];
    const uint32_t delay = delays[i / 2][1];
    check_case("a period of %u, from %s", period, text);
    Chain chain = {0};
    start(&chain, text, period);
    const Sound sound = counting();
    run(&chain.engine, sound, period, FRAMES);
    assert_near(chain.engine.stages[chain.engine.count - 1]->latency_frames, delay, 0);
    assert_is_delayed_half(&chain.engine, sound, 0);
    chain_close(&chain);
  }
}

TEST(a_shorter_period_adds_delay_which_is_reported) {
  Chain chain = {0};
  start(&chain, "urn:mock:blocks", 1024);
  const Sound sound = counting();
  run(&chain.engine, sound, 1024, 2048);
  run(&chain.engine, sound, 32, FRAMES);
  assert_int_equal(engine_latency(&chain.engine), 256 - 32);
  assert_is_delayed_half(&chain.engine, sound, 2048);
  chain_close(&chain);
}

TEST(live_midi_keeps_its_frame_across_blocks_and_periods) {
  enum { PERIOD = 100, OFFSET = 77 };
  Chain chain = {0};
  start(&chain, "urn:mock:midi", PERIOD);
  const Sound sound = sound_silence(1500 * (size_t)PERIOD); // More messages than wait at once.
  while (chain.engine.position < sound.frames) {
    engine_take_midi(&chain.engine, OFFSET, (const uint8_t[]){LV2_MIDI_MSG_PGM_CHANGE, 1}, 2);
    run(&chain.engine, sound, PERIOD, chain.engine.position + PERIOD);
  }
  const size_t latency = engine_latency(&chain.engine);
  for (size_t i = 0; i + latency < sound.frames; ++i) {
    const size_t sent = (i + PERIOD - OFFSET) / PERIOD;
    assert_near(sound.left[i + latency], sent, 0.0);
  }
  chain_close(&chain);
}

TEST(it_is_live_and_has_its_file_from_the_first_frame) {
  scratch_write("n.txt", "3", 1);
  Chain chain = {0};
  start(&chain, "urn:mock:mode urn:mock:loader file=n.txt", 256);
  const Sound sound = sound_silence(256);
  run(&chain.engine, sound, 256, 256);
  assert_near(sound.left[0], 13.0, 0.0);
  chain_close(&chain);
}

int main(void) {
  const struct CMUnitTest tests[] = {
      scratch_test(a_period_costs_only_the_delay_that_it_must_even_behind_a_limiter),
      scratch_test(a_shorter_period_adds_delay_which_is_reported),
      scratch_test(live_midi_keeps_its_frame_across_blocks_and_periods),
      scratch_test(it_is_live_and_has_its_file_from_the_first_frame),
  };
  return cmocka_run_group_tests(tests, NULL, NULL);
}
