// Copyright 2026 The Oscillade authors
// SPDX-License-Identifier: ISC

// Instances side by side, and the inline display beside its instance.

#include "allocator.h"
#include "fuzz.h"
#include "saved_state.h"
#include "trial.h"

#include <pthread.h>

enum { THREADS = 4, HARNESSES_EACH = 8, TURN_FRAMES = 500 };

typedef struct {
  pthread_t thread;
  pthread_barrier_t* start;
  Harness* harnesses[HARNESSES_EACH];
  Scenario scenarios[HARNESSES_EACH];
  Sound outputs[HARNESSES_EACH];
} Worker;

/// All workers instantiate at once, and so race for any table that instances share.
static void* work(void* data) {
  Worker* const worker = data;
  pthread_barrier_wait(worker->start);
  for (int i = 0; i < HARNESSES_EACH; ++i) {
    worker->harnesses[i] = harness_new(i % 2 ? 44100 : 96000, true);
    state_restore_first_file(worker->harnesses[i]);
    harness_activate(worker->harnesses[i]);
  }
  for (uint32_t frame = 0; frame < SCENARIO_FRAMES; frame += TURN_FRAMES) {
    for (int i = 0; i < HARNESSES_EACH; ++i) {
      scenario_play(&worker->scenarios[i], worker->harnesses[i], even_blocks, frame,
                    frame + TURN_FRAMES, worker->outputs[i]);
    }
  }
  return NULL;
}

TEST(many_instances_on_several_threads_sound_as_each_does_alone) {
  static Worker workers[THREADS];
  Dice dice = {1};
  pthread_barrier_t start;
  pthread_barrier_init(&start, NULL, THREADS);
  for (uint32_t i = 0; i < THREADS; ++i) {
    workers[i].start = &start;
    for (int k = 0; k < HARNESSES_EACH; ++k) {
      workers[i].scenarios[k] = scenario_random(SCENARIO_FRAMES, &dice);
      workers[i].outputs[k] = sound_silence(SCENARIO_FRAMES);
    }
    assert_int_equal(pthread_create(&workers[i].thread, NULL, work, &workers[i]), 0);
  }
  for (int i = 0; i < THREADS; ++i) {
    pthread_join(workers[i].thread, NULL);
  }
  pthread_barrier_destroy(&start);

  for (Worker* worker = workers; worker < workers + THREADS; ++worker) {
    for (int i = 0; i < HARNESSES_EACH; ++i) {
      Harness* const harness = worker->harnesses[i];
      const Sound alone = scenario_render(&worker->scenarios[i], harness, even_blocks);
      trial_compare(harness, alone, worker->outputs[i], "among other instances");
      trial_end(harness);
    }
  }
}

// The display's layout is written out here as a host has it, so as to check the plugins' own.
typedef struct {
  const uint8_t* data;
  int width, height, stride;
} Surface;

typedef const Surface* (*Render)(LV2_Handle handle, uint32_t max_width, uint32_t max_height);

static const Surface* render(const Harness* harness, uint32_t max_width, uint32_t max_height) {
  const Render* const interface = under_test.descriptor->extension_data(DISPLAY_PREFIX "interface");
  return (*interface)(harness->handle, max_width, max_height);
}

/// Returns how many pixels differ from the first, or -1 if the surface is not what was asked for.
static long ink_on(const Surface* surface, uint32_t max_width, uint32_t max_height) {
  if (surface->width < 1 || (uint32_t)surface->width > max_width || surface->height < 1 ||
      (uint32_t)surface->height > max_height || surface->stride < 4 * surface->width) {
    return -1;
  }
  long ink = 0;
  const uint32_t* const first = (const void*)surface->data;
  for (ptrdiff_t y = 0; y < surface->height; ++y) {
    const uint32_t* const row = (const void*)(surface->data + y * surface->stride);
    for (int x = 0; x < surface->width; ++x) {
      ink += row[x] != *first;
    }
  }
  return ink;
}

typedef struct {
  Harness* harness;
  atomic_uint pictures;
  atomic_bool done;
  unsigned bad_pictures;
} Painter;

static void* paint(void* data) {
  Painter* const painter = data;
  Dice dice = {1};
  while (!atomic_load(&painter->done)) {
    const uint32_t width = dice_length(&dice, 200);
    const uint32_t height = dice_length(&dice, 200);
    const Surface* const surface = render(painter->harness, width, height);
    painter->bad_pictures += surface && ink_on(surface, width, height) < 0;
    atomic_fetch_add_explicit(&painter->pictures, 1, memory_order_relaxed);
  }
  return NULL;
}

static void draw_while_running(Harness* harness, Scenario* scenario) {
  const Sound expected = scenario_render(scenario, harness, even_blocks);
  Painter painter = {.harness = harness};
  pthread_t thread = 0;
  assert_int_equal(pthread_create(&thread, NULL, paint, &painter), 0);
  for (int rounds = 0;
       rounds < 4 || atomic_load_explicit(&painter.pictures, memory_order_relaxed) < 100;
       ++rounds) {
    fuzz_run(harness, SCENARIO_FRAMES);
  }
  const Sound heard = scenario_render(scenario, harness, even_blocks);
  atomic_store(&painter.done, true);
  pthread_join(thread, NULL);
  assert_int_equal(painter.bad_pictures, 0);
  trial_compare(harness, expected, heard, "while being drawn");
}

TEST(the_display_may_be_drawn_from_another_thread_while_it_runs) {
  trial_repeat(3, SCENARIO_FRAMES, draw_while_running);
}

TEST(the_display_shows_something_and_copes_with_any_size_and_no_memory) {
  static const uint32_t sizes[][2] = {{0, 0},    {0, 80},   {80, 0},   {1, 1},
                                      {1, 9999}, {9999, 1}, {~0U, ~0U}};
  Harness* const harness = trial_begin(RATE, 0);
  AllocationCounts* const counts = allocator_counts();
  counts->fail_number = counts->requests + 1;
  render(harness, 80, 80);
  counts->fail_number = 0;
  for (size_t i = 0; i < COUNT_OF(sizes); ++i) {
    const Surface* const surface = render(harness, sizes[i][0], sizes[i][1]);
    assert_true(!surface || ink_on(surface, sizes[i][0], sizes[i][1]) >= 0);
  }

  Scenario scenario = scenario_plain(SCENARIO_FRAMES, 2.0f);
  scenario_render(&scenario, harness, even_blocks);
  assert_at_least(atomic_load(&harness->draw_requests), 1);
  const Surface* const surface = render(harness, 80, 80);
  assert_at_least(surface ? ink_on(surface, 80, 80) : 0, 80);
  trial_end(harness);
}

static const struct CMUnitTest trials[] = {
    trial(many_instances_on_several_threads_sound_as_each_does_alone),
    lv2_trial(the_display_may_be_drawn_from_another_thread_while_it_runs),
    lv2_trial(the_display_shows_something_and_copes_with_any_size_and_no_memory),
};
const Trials thread_trials = {trials, COUNT_OF(trials)};
