// Copyright 2026 The Oscillade authors
// SPDX-License-Identifier: ISC

// The convolver beside its peers: CPU time in all threads, memory, and its slowest block.

#include "headlines.h"
#include "host/prints.h"
#include "peers.h"
#include "proc.h"
#include "responses.h"
#include "scratch.h"
#include "sections.h"
#include "signals.h"
#include "timing.h"
#include "verdicts.h"

#include <stdio.h>
#include <stdlib.h>
#include <unistd.h>

/// A loop is a whole cycle of everybody's longest partition.
enum { LOOP = 1 << 16, BATCHES = 11, SHORT_BLOCK = 64, REPLAYS = 9 };

typedef struct {
  const char* name;
  const char* plugin;
  struct {
    const char* symbol;
    float value;
  } controls[3]; ///< For the plain convolution, with no latency
} ConvolverSetup;

static const ConvolverSetup convolvers[] = {
    {"ours", "convolver", {{"dry", -100}, {"wet", 0}, {"normalize", 0}}},
    {"x42 zeroconvolv", X42 "zeroconvolv#CfgStereo", {{"buffered", 0}}},
    {"LSP", LSP "impulse_responses_stereo", {{"dry", 0}, {"cs_l", 1}, {"cs_r", 2}}},
};
enum { CONVOLVERS = COUNT_OF(convolvers) };

typedef struct {
  Instance* instance;
  const Plugin* plugin;
  uint32_t block;
  uint32_t ports[4]; ///< In left, in right, out left, out right
  double megabytes;
  double ns;
} Runner;

static void free_instance(void* instance) {
  instance_free(instance);
}

static Label response_path(void) {
  return label("%s/response.wav", scratch_folder());
}

static Taps write_response(double seconds) {
  const Taps taps = taps_of_noise((size_t)(seconds * USUAL_RATE), 2, 60.0, 1);
  const double gain = 0.5 / (rms(taps.samples, 2 * taps.frames) * sqrt((double)taps.frames));
  for (size_t i = 0; i < 2 * taps.frames; ++i) {
    taps.samples[i] *= (float)gain;
  }
  taps_write(taps, response_path().text, USUAL_RATE, 0);
  return taps;
}

static Runner runner_new(const ConvolverSetup* convolver, uint32_t block) {
  Error error = {0};
  Runner runner = {
      .plugin = host_find(rig_host(), convolver->plugin, &error), .block = block, .ns = HUGE_VAL};
  assert_string_equal(error.message, "");
  const double heap = heap_in_use();
  const InstanceSetup setup = {.rate = USUAL_RATE, .max_block = block, .fixed_block = true};
  runner.instance = pool_keep(instance_new(runner.plugin, setup, &error), free_instance);
  for (size_t i = 0; i < COUNT_OF(convolver->controls) && convolver->controls[i].symbol; ++i) {
    const Port* const port = plugin_port(runner.plugin, convolver->controls[i].symbol);
    *instance_buffer(runner.instance, port->index) = convolver->controls[i].value;
  }
  instance_load(runner.instance, "file", response_path().text, &error);
  assert_string_equal(error.message, "");
  instance_activate(runner.instance);
  instance_run(runner.instance, block); // Lets go of what the file has replaced
  runner.megabytes = (heap_in_use() - heap) / 1e6;

  size_t next[2] = {2, 0};
  for (uint32_t i = 0; i < runner.plugin->port_count; ++i) {
    if (runner.plugin->ports[i].kind == PORT_AUDIO) {
      runner.ports[next[runner.plugin->ports[i].is_input]++] = i;
    }
  }
  return runner;
}

static void connect_block(const Runner* runner, Sound in, Sound out, size_t frame) {
  float* const buffers[] = {in.left, in.right, out.left, out.right};
  for (size_t i = 0; i < COUNT_OF(buffers); ++i) {
    instance_connect(runner->instance, runner->ports[i], buffers[i] + frame);
  }
}

/// Returns ns a frame.
static double run_loop(const Runner* runner, Sound in, Sound out) {
  const double start = clock_ns(CLOCK_PROCESS_CPUTIME_ID);
  for (size_t frame = 0; frame < LOOP; frame += runner->block) {
    connect_block(runner, in, out, frame);
    instance_run(runner->instance, runner->block);
  }
  return (clock_ns(CLOCK_PROCESS_CPUTIME_ID) - start) / LOOP;
}

/// What a loop of input, played in a loop, settles to: the response wrapped round the loop gives
/// it.
static Sound settled_output(Sound loop, Taps taps) {
  const Taps wrapped = taps_of_sound(sound_silence(LOOP));
  for (size_t i = 0; i < 2 * taps.frames; ++i) {
    wrapped.samples[i % ((size_t)2 * LOOP)] += taps.samples[i];
  }
  const Sound twice = sound_silence((size_t)2 * LOOP);
  for (size_t i = 0; i < twice.frames; ++i) {
    twice.left[i] = loop.left[i % LOOP];
    twice.right[i] = loop.right[i % LOOP];
  }
  return sound_from(convolve_exactly(twice, wrapped), LOOP);
}

static void settle(const Runner* runner, Sound in, Sound out, Taps taps) {
  for (size_t frame = 0; frame < taps.frames + LOOP; frame += LOOP) {
    run_loop(runner, in, out);
  }
}

static void add_costs(Table* table, double seconds, uint32_t block) {
  POOL_SCOPE;
  const Taps taps = write_response(seconds);
  const Sound in = signal_noise(LOOP, 0.1, 1);
  const Sound out = sound_silence(LOOP);
  const Sound expected = settled_output(in, taps);
  Runner runners[CONVOLVERS];
  double errors_db[CONVOLVERS];
  for (size_t i = 0; i < CONVOLVERS; ++i) {
    runners[i] = runner_new(&convolvers[i], block);
    settle(&runners[i], in, out, taps);
    errors_db[i] = error_db(out, expected);
  }
  for (size_t batch = 0; batch < (size_t)BATCHES * CONVOLVERS; ++batch) {
    Runner* const runner = &runners[batch % CONVOLVERS];
    runner->ns = fmin(runner->ns, run_loop(runner, in, out));
  }

  const Label job = label("convolver, %g s, blocks of %u", seconds, block);
  for (size_t i = 0; i < CONVOLVERS; ++i) {
    table_add(table, i == 0 ? label("%g s", seconds) : label("%s", ""));
    table_add(table, i == 0 ? label("%u", block) : label("%s", ""));
    table_text(table, convolvers[i].name);
    table_figure(table, runners[i].ns);
    table_add(table, i == 0 ? label("%s", "") : speedup(runners[i].ns / runners[0].ns));
    table_figure(table, runners[i].megabytes);
    table_figure(table, errors_db[i]);
    verdict_compare(label("%s: ns a frame", job.text), runners[0].ns, convolvers[i].name,
                    runners[i].ns);
    verdict_compare(label("%s: MB", job.text), runners[0].megabytes, convolvers[i].name,
                    runners[i].megabytes);
  }
  if (seconds == 3.0) {
    const size_t peer = runners[1].ns < runners[2].ns ? 1 : 2;
    const double lead = runners[peer].ns / runners[0].ns;
    headline_cost(job, runners[0].ns, convolvers[peer].name, runners[peer].ns);
    verdict_at_least(SPEED_TARGET, label("%s: times the faster peer", job.text), lead, 2.0);
    verdict_at_least(GOAL, label("%s: times the faster peer", job.text), lead, 6.0);
  }
}

/// In microseconds. Each block keeps its best time, as an interruption hits it only once.
static double slowest_block(const Runner* runner, Sound in, Sound out, bool reloads) {
  enum { BLOCKS = LOOP / SHORT_BLOCK };
  double best_ns[BLOCKS];
  for (int replay = 0; replay < REPLAYS; ++replay) {
    if (reloads) {
      instance_send_parameter(runner->instance, plugin_parameter(runner->plugin, "file"),
                              (ParameterValue){.text = response_path().text});
    }
    instance_run(runner->instance, 0); // This host does the worker's jobs here, outside the timing.
    for (size_t i = 0; i < BLOCKS; ++i) {
      connect_block(runner, in, out, i * SHORT_BLOCK);
      const double start = clock_ns(CLOCK_MONOTONIC);
      lilv_instance_run(instance_lilv(runner->instance), SHORT_BLOCK);
      const double ns = clock_ns(CLOCK_MONOTONIC) - start;
      best_ns[i] = replay == 0 ? ns : fmin(best_ns[i], ns);
    }
  }
  double slowest = 0.0;
  for (size_t i = 0; i < BLOCKS; ++i) {
    slowest = fmax(slowest, best_ns[i]);
  }
  return slowest / 1000.0;
}

/// The dearer of silence and of a sound so faint that its products are denormal, over plain sound.
static double cost_of_silence(Sound in, Sound out, Taps taps) {
  const Sound inputs[] = {in, sound_scale(sound_copy(in), 1e-35), sound_silence(LOOP)};
  Runner runners[COUNT_OF(inputs)];
  for (size_t i = 0; i < COUNT_OF(inputs); ++i) {
    runners[i] = runner_new(&convolvers[0], SHORT_BLOCK);
    run_loop(&runners[i], in, out);
    settle(&runners[i], inputs[i], out, taps);
  }
  for (size_t batch = 0; batch < (size_t)2 * BATCHES * COUNT_OF(inputs); ++batch) {
    const size_t i = batch % COUNT_OF(inputs);
    runners[i].ns = fmin(runners[i].ns, run_loop(&runners[i], inputs[i], out));
  }
  return fmax(runners[1].ns, runners[2].ns) / runners[0].ns;
}

static void add_steadiness(Table* table, double seconds) {
  POOL_SCOPE;
  const Taps taps = write_response(seconds);
  const Sound in = signal_noise(LOOP, 0.1, 1);
  const Sound out = sound_silence(LOOP);
  const Runner runner = runner_new(&convolvers[0], SHORT_BLOCK);
  settle(&runner, in, out, taps);
  const double steady = slowest_block(&runner, in, out, false);
  const double changing = slowest_block(&runner, in, out, true);
  const double silence = cost_of_silence(in, out, taps);
  table_add(table, label("%g s", seconds));
  table_figure(table, steady);
  table_figure(table, changing);
  table_figure(table, silence);
  if (seconds <= 10.0) {
    verdict_at_most(SPEED_TARGET, label("convolver, %g s: slowest block of 64, us", seconds),
                    fmax(steady, changing), 0.1 * SHORT_BLOCK * 1e6 / USUAL_RATE);
    verdict_at_most(SPEED_TARGET, label("convolver, %g s: silence over sound", seconds), silence,
                    1.1);
  }
}

void section_convolver(void) {
  char* const folder = getcwd(NULL, 0); // For the sections that follow
  assert_int_equal(scratch_enter(NULL), 0);
  fflush(stdout);
  prints_divert();
  Table* const costs = table_new(
      "Convolution",
      "A stereo response, with no latency. CPU time in ns a frame, in all threads; our speed over\n"
      "the peer's; heap memory; and the error against a convolution in doubles. LSP plays the first\n"
      "10 s alone.",
      "<response|block|<plugin|ns|our speed|MB|error, dB");
  FOR_EACH(seconds, 0.3, 3, 30) {
    add_costs(costs, seconds, SHORT_BLOCK);
    add_costs(costs, seconds, USUAL_BLOCK);
  }
  Table* const steadiness = table_new(
      "The convolver's slowest block",
      "Microseconds for a block of 64 frames, which lasts 1333: at rest, and while a new file\n"
      "fades in. Then the cost of silence, or of a tail among the denormals, over that of sound.",
      "<response|at rest|changing|silence");
  FOR_EACH(seconds, 0.3, 3, 10, 30) {
    add_steadiness(steadiness, seconds);
  }
  fflush(stdout);
  prints_restore();
  table_finish(costs);
  table_finish(steadiness);
  scratch_leave(NULL);
  assert_int_equal(chdir(folder), 0);
  free(folder);
}
