// Copyright 2026 The Oscillade authors
// SPDX-License-Identifier: ISC

// Instances side by side, and the inline display beside its instance.

#include "allocator.h"
#include "saved_state.h"
#include "storm.h"
#include "trial.h"

#include <pthread.h>

enum { THREADS = 4, SLOTS_EACH = 8, TURN_FRAMES = 500 };

typedef struct {
  pthread_t thread;
  pthread_barrier_t* start;
  Slot* slots[SLOTS_EACH];
  Score scores[SLOTS_EACH];
  Sound outputs[SLOTS_EACH];
} Worker;

/// All workers instantiate at once, and so race for any table that instances share.
static void* work(void* data) {
  Worker* const worker = data;
  pthread_barrier_wait(worker->start);
  for (int i = 0; i < SLOTS_EACH; ++i) {
    worker->slots[i] = slot_new(i % 2 ? 44100 : 96000, true);
    state_restore_first_file(worker->slots[i]);
    slot_activate(worker->slots[i]);
  }
  for (uint32_t frame = 0; frame < SCORE_FRAMES; frame += TURN_FRAMES) {
    for (int i = 0; i < SLOTS_EACH; ++i) {
      score_play(&worker->scores[i], worker->slots[i], even_cuts, frame, frame + TURN_FRAMES,
                 worker->outputs[i]);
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
    for (int k = 0; k < SLOTS_EACH; ++k) {
      workers[i].scores[k] = score_random(SCORE_FRAMES, &dice);
      workers[i].outputs[k] = sound_silence(SCORE_FRAMES);
    }
    assert_int_equal(pthread_create(&workers[i].thread, NULL, work, &workers[i]), 0);
  }
  for (int i = 0; i < THREADS; ++i) {
    pthread_join(workers[i].thread, NULL);
  }
  pthread_barrier_destroy(&start);

  for (Worker* worker = workers; worker < workers + THREADS; ++worker) {
    for (int i = 0; i < SLOTS_EACH; ++i) {
      Slot* const slot = worker->slots[i];
      const Sound alone = score_perform(&worker->scores[i], slot, even_cuts);
      trial_compare(slot, alone, worker->outputs[i], "among other instances");
      trial_end(slot);
    }
  }
}

// The display's layout is written out here as a host has it, so as to check the plugins' own.
typedef struct {
  const uint8_t* data;
  int width, height, stride;
} Surface;

typedef const Surface* (*Render)(LV2_Handle handle, uint32_t most_width, uint32_t most_height);

static const Surface* render(const Slot* slot, uint32_t most_width, uint32_t most_height) {
  const Render* const interface = subject.descriptor->extension_data(DISPLAY_PREFIX "interface");
  return (*interface)(slot->handle, most_width, most_height);
}

/// Returns how many pixels differ from the first, or -1 if the surface is not what was asked for.
static long ink_on(const Surface* surface, uint32_t most_width, uint32_t most_height) {
  if (surface->width < 1 || (uint32_t)surface->width > most_width || surface->height < 1 ||
      (uint32_t)surface->height > most_height || surface->stride < 4 * surface->width) {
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
  Slot* slot;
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
    const Surface* const surface = render(painter->slot, width, height);
    painter->bad_pictures += surface && ink_on(surface, width, height) < 0;
    atomic_fetch_add_explicit(&painter->pictures, 1, memory_order_relaxed);
  }
  return NULL;
}

static void draw_while_running(Slot* slot, Score* score) {
  const Sound expected = score_perform(score, slot, even_cuts);
  Painter painter = {.slot = slot};
  pthread_t thread = 0;
  assert_int_equal(pthread_create(&thread, NULL, paint, &painter), 0);
  for (int storms = 0;
       storms < 4 || atomic_load_explicit(&painter.pictures, memory_order_relaxed) < 100;
       ++storms) {
    storm(slot, SCORE_FRAMES);
  }
  const Sound heard = score_perform(score, slot, even_cuts);
  atomic_store(&painter.done, true);
  pthread_join(thread, NULL);
  assert_int_equal(painter.bad_pictures, 0);
  trial_compare(slot, expected, heard, "while being drawn");
}

TEST(the_display_may_be_drawn_from_another_thread_while_it_runs) {
  trial_repeat(3, SCORE_FRAMES, draw_while_running);
}

TEST(the_display_shows_something_and_copes_with_any_size_and_no_memory) {
  static const uint32_t sizes[][2] = {{0, 0},    {0, 80},   {80, 0},   {1, 1},
                                      {1, 9999}, {9999, 1}, {~0U, ~0U}};
  Slot* const slot = trial_begin(RATE, 0);
  Books* const books = allocator_books();
  books->fail_number = books->requests + 1;
  render(slot, 80, 80);
  books->fail_number = 0;
  for (size_t i = 0; i < COUNT_OF(sizes); ++i) {
    const Surface* const surface = render(slot, sizes[i][0], sizes[i][1]);
    assert_true(!surface || ink_on(surface, sizes[i][0], sizes[i][1]) >= 0);
  }

  Score score = score_plain(SCORE_FRAMES, 2.0f);
  score_perform(&score, slot, even_cuts);
  assert_at_least(atomic_load(&slot->draw_requests), 1);
  const Surface* const surface = render(slot, 80, 80);
  assert_at_least(surface ? ink_on(surface, 80, 80) : 0, 80);
  trial_end(slot);
}

static const struct CMUnitTest trials[] = {
    trial(many_instances_on_several_threads_sound_as_each_does_alone),
    trial(the_display_may_be_drawn_from_another_thread_while_it_runs),
    trial(the_display_shows_something_and_copes_with_any_size_and_no_memory),
};
const Trials thread_trials = {trials, COUNT_OF(trials)};
