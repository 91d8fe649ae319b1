// Copyright 2026 The Oscillade authors
// SPDX-License-Identifier: ISC

#include "engine/plugin_stage.h"

#include "engine/block_adapter.h"
#include "engine/curve_player.h"
#include "engine/first_values.h"
#include "engine/midi_feed.h"
#include "engine/stage_traits.h"

#include <inttypes.h>
#include <stdlib.h>

// A plugin gets whole blocks, of a power of two, unless it says that it takes any. Many convolvers
// pass their input through or stop at any other length, and outside these bounds.
enum { MIN_BLOCK = AUTOMATION_GRID_FRAMES, MAX_BLOCK = 4096, MAX_LIVE_BLOCK = 256 };

typedef struct {
  Stage stage;
  Settings settings;
  Wiring wiring;
  CurvePlayer curves;
  MidiFeed midi;
  BlockAdapter adapter; ///< Not used for a plugin that takes any buffers.
  size_t chain_index;
  uint32_t plugin_latency;
  uint64_t position; ///< Frames that the plugin has run.
} PluginStage;

static uint64_t min_u64(uint64_t a, uint64_t b) {
  return a < b ? a : b;
}

/// A render hides any delay. Live there is none if the blocks divide the server's period, and a
/// lead-in lines them up with it.
static BlockAdapter plan_blocks(const Settings* settings, const StageSetup* setup) {
  const uint32_t period = setup->period ? setup->period : setup->max_block;
  const bool is_timed = settings_move(settings) || settings->melody.count > 0;
  const uint32_t period_factor = period & ~(period - 1); // The largest that is a power of two.
  const uint64_t most =
      setup->live ? min_u64(period_factor, MAX_LIVE_BLOCK) : min_u64(period, MAX_BLOCK);
  uint32_t block = MIN_BLOCK;
  while (!is_timed && 2ULL * block <= most) {
    block *= 2;
  }
  if (!setup->live) {
    return (BlockAdapter){.block = block, .delay = block};
  }
  const uint32_t common = (uint32_t)min_u64(block, period_factor);
  return (BlockAdapter){
      .block = block, .delay = block - common, .lead_in = setup->earlier_latency % common};
}

/// An instrument's tail follows its last note, and an effect's follows its input.
static void read_tail(PluginStage* self) {
  const Port* const tail = self->settings.plugin->roles.tail;
  const double tail_s = tail ? (double)wiring_get(&self->wiring, tail) : 0.0;
  const Melody* const melody = &self->settings.melody;
  if (!self->settings.plugin->midi_in) {
    self->stage.tail_s = tail_s;
  } else if (tail && melody->count > 0) {
    self->stage.release_end_s = melody->events[melody->count - 1].time_s + tail_s;
  }
}

static void warn_of_missing_sources(const Settings* settings, const StageSetup* setup) {
  const Plugin* const plugin = settings->plugin;
  if (!setup->has_input && settings_use(settings, plugin->roles.modulation)) {
    message_print(
        "%s: modulation= has nothing to follow; give an input with -i, or put a generator first",
        plugin->short_name);
  }
  // A render finds out for itself whether it was silent, but a listener would be left waiting.
  if (setup->live && plugin->plays_sbagen && settings->message_count == 0 &&
      settings->content.size == 0) {
    message_print("%s has nothing to play; give it file= or preset=", plugin->short_name);
  }
}

/// Has the plugin load its files, and find its latency.
static bool prepare(PluginStage* self, Error* error) {
  const Settings* const settings = &self->settings;
  for (uint32_t i = 0; settings->content.size > 0 && i < self->wiring.instance_count; ++i) {
    if (!instance_give_content(self->wiring.instances[i], settings->content.bytes,
                               settings->content.size, error)) {
      return false;
    }
  }
  const bool would_load_twice = settings->plugin->loads_strictly && settings->message_count > 0;
  if (!would_load_twice && !wiring_settle(&self->wiring, error)) {
    return error_prefix(error, "%s: ", self->stage.name);
  }
  for (size_t i = 0; i < settings->message_count; ++i) {
    const ParameterSetting* const message = &settings->messages[i];
    if (!wiring_set_parameter(&self->wiring, message->parameter, message->value, error)) {
      return settings_blame(settings, &message->word, error);
    }
  }
  return true;
}

/// Past two channels, a plugin gives way to the one that links them all, if it names one.
static bool wire(PluginStage* self, AudioShape bus, Error* error) {
  Settings* const settings = &self->settings;
  const Plugin* const named = settings->plugin;
  const uint32_t count = settings->channels.count ? settings->channels.count : bus.channels;
  if (count > 2 && *named->surround_uri) {
    const Plugin* const linked = host_find(named->host, named->surround_uri, error);
    if (!linked || !wiring_init(&self->wiring, linked, error)) {
      return false;
    }
    settings_transfer(settings, linked);
  }
  return wiring_connect(&self->wiring, &settings->channels, bus, error) ||
         settings_blame(settings, &settings->channels_word, error);
}

static bool start(Stage* stage, const StageSetup* setup, Error* error) {
  PluginStage* const self = (PluginStage*)stage;
  Settings* const settings = &self->settings;
  if (!wire(self, setup->bus, error)) {
    return false;
  }
  const Plugin* const plugin = settings->plugin;
  const bool fixed_block = !plugin->takes_any_buffers;
  if (fixed_block) {
    self->adapter = plan_blocks(settings, setup);
    if (!block_adapter_init(&self->adapter, setup->bus.channels, setup->max_block)) {
      return error_no_memory(error);
    }
  }
  const InstanceSetup instance = {.rate = setup->rate,
                                  .max_block = fixed_block ? self->adapter.block : setup->max_block,
                                  .preset = settings->preset,
                                  .live = setup->live,
                                  .fixed_block = fixed_block,
                                  .dense_automation = plugin->takes_dense_automation};
  if (!settings_fit(settings, instance.rate, setup->length_s, error) ||
      !wiring_instantiate(&self->wiring, instance, error)) {
    return false;
  }
  if (setup->is_mono || wiring_is_mono(&self->wiring)) {
    first_values_keep_level_in_mono(&self->wiring, settings);
  }
  const Timebase timebase = {instance.rate, self->adapter.lead_in};
  self->curves = curve_player_start(settings, &self->wiring, timebase);
  self->midi.melody = &settings->melody;
  self->midi.timebase = timebase;
  warn_of_missing_sources(settings, setup);
  first_values_fix_seeds(&self->wiring, setup->seed + self->chain_index, setup->live);
  if (!prepare(self, error) || !wiring_activate(&self->wiring, error)) {
    return false;
  }
  self->plugin_latency = wiring_latency(&self->wiring);
  stage->latency_frames = self->plugin_latency + self->adapter.delay;
  read_tail(self);
  for (uint32_t i = 0;
       settings->bpm > 0.0 && plugin->position_in && i < self->wiring.instance_count; ++i) {
    instance_locate(self->wiring.instances[i], 0, settings->bpm, instance.rate);
  }
  return true;
}

static void run(PluginStage* self, Block block) {
  midi_feed_send(&self->midi, &self->wiring, self->position, self->position + block.frames);
  wiring_run(&self->wiring, block);
  self->position += block.frames;
}

static void process_in_pieces(Stage* stage, Block block) {
  PluginStage* const self = (PluginStage*)stage;
  for (size_t done = 0, piece = 0; done < block.frames; done += piece) {
    const uint64_t until = min_u64(curve_player_move(&self->curves, self->position),
                                   midi_feed_horizon(&self->midi, self->position));
    piece = (size_t)min_u64(block.frames - done, until - self->position);
    run(self, block_part(block, done, piece));
  }
  read_tail(self);
}

static void run_whole_block(void* context, Block block) {
  PluginStage* const self = context;
  curve_player_move(&self->curves, self->position);
  run(self, block);
}

static void process_in_whole_blocks(Stage* stage, Block block) {
  PluginStage* const self = (PluginStage*)stage;
  block_adapter_process(&self->adapter, block, run_whole_block, self);
  stage->latency_frames = self->plugin_latency + self->adapter.delay;
  stage->bad_samples = self->wiring.bad_samples;
}

static void seek(Stage* stage, uint64_t frame) {
  PluginStage* const self = (PluginStage*)stage;
  self->position = frame;
  for (uint32_t i = 0; i < self->wiring.instance_count; ++i) {
    instance_locate(self->wiring.instances[i], frame, 0.0, self->midi.timebase.rate);
  }
}

/// A sequence is a function of the transport's position, unless it is told to ignore that.
static bool can_seek(const Settings* settings) {
  return settings->plugin->plays_sbagen && !settings_move(settings) &&
         settings_use(settings, settings->plugin->roles.sync);
}

static void take_midi(Stage* stage, uint32_t offset, const uint8_t* bytes, size_t size) {
  PluginStage* const self = (PluginStage*)stage;
  midi_feed_take(&self->midi, self->position + self->adapter.waiting + offset, bytes, size);
}

static void remark(const Stage* stage) {
  const PluginStage* const self = (const PluginStage*)stage;
  if (stage->bad_samples > 0) {
    message_print("%s gave %" PRIu64 " samples that were NaN or infinite; they were set to 0",
                  stage->name, stage->bad_samples);
  }
  const uint32_t latency = wiring_latency(&self->wiring);
  if (latency != self->plugin_latency) {
    message_print("%s changed its latency from %u to %u frames; only the first was made up for",
                  stage->name, self->plugin_latency, latency);
  }
}

static void destroy(Stage* stage) {
  PluginStage* const self = (PluginStage*)stage;
  wiring_destroy(&self->wiring);
  block_adapter_free(&self->adapter);
  melody_free(&self->settings.melody);
  free(self);
}

Stage* plugin_stage_new(Settings settings, size_t chain_index, Error* error) {
  PluginStage* const self = calloc(1, sizeof(PluginStage));
  if (!self) {
    melody_free(&settings.melody);
    error_no_memory(error);
    return NULL;
  }
  const Plugin* const plugin = settings.plugin;
  self->stage =
      (Stage){.start = start,
              .process = plugin->takes_any_buffers ? process_in_pieces : process_in_whole_blocks,
              .take_midi = settings_are_played(&settings) ? take_midi : NULL,
              .seek = can_seek(&settings) ? seek : NULL,
              .remark = remark,
              .destroy = destroy,
              .name = plugin->short_name,
              .channels = settings.channels,
              .length_s = settings.melody.length_s};
  stage_traits_read(&self->stage, &settings);
  self->settings = settings;
  self->chain_index = chain_index;
  if (!wiring_init(&self->wiring, plugin, error)) {
    destroy(&self->stage);
    return NULL;
  }
  // Of another's generator, only its ports tell.
  self->stage.makes_stereo |=
      plugin->is_generator && !plugin->has_exact_class && self->wiring.outputs.count >= 2;
  return &self->stage;
}
