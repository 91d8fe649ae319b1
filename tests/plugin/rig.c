// Copyright 2026 The Oscillade authors
// SPDX-License-Identifier: ISC

#include "rig.h"

#include <lv2/atom/forge.h>
#include <lv2/time/time.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

enum { SETTINGS_BYTES = 400, SKIP_FRAMES = 4096 };

struct Cue {
  uint64_t frame;
  enum { CUE_CONTROL, CUE_MIDI, CUE_TRANSPORT } kind;
  float* control;
  float value; ///< Of the control, or the transport's speed.
  uint8_t midi[3];
  int64_t position;
  double beat;
  double bpm; ///< 0 for a transport with no tempo
};

static Host* the_host;

static void free_host(void) {
  pool_teardown(NULL);
  host_free(the_host);
}

Host* rig_host(void) {
  if (!the_host) {
    Error error = {0};
    the_host = host_new(&error);
    if (!the_host) {
      exit(error_report(&error));
    }
    atexit(free_host);
  }
  return the_host;
}

static void free_rig(void* thing) {
  Rig* const rig = thing;
  instance_free(rig->instance);
  free(rig->cues);
  free(rig);
}

static void apply(Rig* rig, char* settings) {
  char* rest = NULL;
  for (char* word = strtok_r(settings, " ", &rest); word; word = strtok_r(NULL, " ", &rest)) {
    char* end = word + strcspn(word, "=");
    assert_int_equal(*end, '=');
    *end = '\0';
    *rig_control(rig, word) = strtof(end + 1, &end);
    assert_int_equal(*end, '\0');
  }
}

Rig* rig_new(const char* name, double rate, const char* settings, ...) {
  char text[SETTINGS_BYTES];
  va_list arguments;
  va_start(arguments, settings);
  vsnprintf(text, sizeof(text), settings, arguments);
  va_end(arguments);
  check_case("%s at %g Hz: %s", name, rate, text);

  Error error = {0};
  const Plugin* const plugin = host_find(rig_host(), name, &error);
  Rig* const rig = pool_keep(calloc(1, sizeof(Rig)), free_rig);
  *rig = (Rig){.plugin = plugin, .rate = rate, .block = 512};
  if (plugin) {
    rig->instance =
        instance_new(plugin, (InstanceSetup){.rate = rate, .max_block = SKIP_FRAMES}, &error);
  }
  assert_string_equal(error.message, "");
  apply(rig, text);
  rig_restart(rig);
  return rig;
}

void rig_restart(Rig* rig) {
  rig->now = 0;
  rig->cue_count = rig->cues_done = 0;
  instance_activate(rig->instance);
}

float* rig_control(Rig* rig, const char* symbol) {
  const Port* const port = plugin_port(rig->plugin, symbol);
  if (!port || port->kind != PORT_CONTROL) {
    fail_msg("%s has no control '%s'", rig->plugin->short_name, symbol);
    abort();
  }
  return instance_buffer(rig->instance, port->index);
}

void rig_set(Rig* rig, const char* settings, ...) {
  char text[SETTINGS_BYTES];
  va_list arguments;
  va_start(arguments, settings);
  vsnprintf(text, sizeof(text), settings, arguments);
  va_end(arguments);
  apply(rig, text);
}

size_t rig_latency(Rig* rig) {
  return rig->plugin->latency ? (size_t)*rig_control(rig, rig->plugin->latency->symbol) : 0;
}

static void add_cue(Rig* rig, Cue cue) {
  assert_true(cue.frame >= rig->now);
  const bool is_full = (rig->cue_count & (rig->cue_count - 1)) == 0;
  Cue* const cues =
      is_full ? realloc(rig->cues, 2 * (rig->cue_count + 1) * sizeof(Cue)) : rig->cues;
  if (!cues) {
    abort();
  }
  size_t position = rig->cue_count++;
  for (; position > 0 && cues[position - 1].frame > cue.frame; --position) {
    cues[position] = cues[position - 1];
  }
  cues[position] = cue;
  rig->cues = cues;
}

void rig_set_at(Rig* rig, uint64_t frame, const char* symbol, double value) {
  add_cue(rig,
          (Cue){frame, CUE_CONTROL, .control = rig_control(rig, symbol), .value = (float)value});
}

void rig_midi_at(Rig* rig, uint64_t frame, unsigned status, unsigned first, unsigned second) {
  add_cue(rig, (Cue){frame, CUE_MIDI, .midi = {(uint8_t)status, (uint8_t)first, (uint8_t)second}});
}

void rig_transport_at(Rig* rig, uint64_t frame, int64_t position, double speed) {
  add_cue(rig, (Cue){frame, CUE_TRANSPORT, .value = (float)speed, .position = position});
}

void rig_tempo_at(Rig* rig, uint64_t frame, int64_t position, double speed, double beat,
                  double bpm) {
  add_cue(rig, (Cue){frame, CUE_TRANSPORT, .value = (float)speed, .position = position,
                     .beat = beat, .bpm = bpm});
}

static bool send_transport(Rig* rig, uint32_t offset, const Cue* cue) {
  Urids* const urids = host_urids(rig_host());
  uint64_t buffer[32];
  LV2_Atom_Forge forge;
  LV2_Atom_Forge_Frame object;
  lv2_atom_forge_init(&forge, &urids->map);
  lv2_atom_forge_set_buffer(&forge, (uint8_t*)buffer, sizeof(buffer));
  lv2_atom_forge_object(&forge, &object, 0, urids_map(urids, LV2_TIME__Position));
  lv2_atom_forge_key(&forge, urids_map(urids, LV2_TIME__frame));
  lv2_atom_forge_long(&forge, cue->position);
  lv2_atom_forge_key(&forge, urids_map(urids, LV2_TIME__speed));
  lv2_atom_forge_float(&forge, cue->value);
  const char* const keys[] = {LV2_TIME__bar, LV2_TIME__barBeat, LV2_TIME__beatsPerBar,
                              LV2_TIME__beatsPerMinute};
  const double values[] = {floor(cue->beat / 4.0), fmod(cue->beat, 4.0), 4.0, cue->bpm};
  for (size_t i = 0; cue->bpm > 0.0 && i < COUNT_OF(keys); ++i) {
    lv2_atom_forge_key(&forge, urids_map(urids, keys[i]));
    lv2_atom_forge_float(&forge, (float)values[i]);
  }
  lv2_atom_forge_pop(&forge, &object);
  for (uint32_t i = 0; i < rig->plugin->port_count; ++i) {
    if (rig->plugin->ports[i].kind == PORT_ATOM) {
      return instance_send(rig->instance, i, offset, (const LV2_Atom*)buffer);
    }
  }
  return false;
}

/// Delivers what falls in the next run, and returns its length: `frames` at most.
static uint32_t deliver_cues(Rig* rig, uint32_t frames) {
  for (; rig->cues_done < rig->cue_count; ++rig->cues_done) {
    const Cue* const cue = &rig->cues[rig->cues_done];
    if (cue->frame >= rig->now + frames) {
      break;
    }
    const uint32_t offset = (uint32_t)(cue->frame - rig->now);
    if (cue->kind == CUE_MIDI) {
      assert_true(instance_send_midi(rig->instance, offset, cue->midi, sizeof(cue->midi)));
    } else if (cue->kind == CUE_TRANSPORT) {
      assert_true(send_transport(rig, offset, cue));
    } else if (offset == 0) {
      *cue->control = cue->value;
    } else {
      return offset;
    }
  }
  return frames;
}

static size_t channel_of(const Rig* rig, const Port* port) {
  const bool is_numbered = plugin_port(rig->plugin, "in_8") != NULL;
  return is_numbered ? strtoul(strchr(port->symbol, '_') + 1, NULL, 10) - 1
                     : strstr(port->symbol, "_r") != NULL;
}

static void connect_audio(Rig* rig, const Sound* in, const Sound* out, size_t pairs, size_t at) {
  for (uint32_t i = 0; i < rig->plugin->port_count; ++i) {
    const Port* const port = &rig->plugin->ports[i];
    if (port->kind == PORT_AUDIO) {
      const size_t channel = channel_of(rig, port);
      const Sound sound =
          channel / 2 < pairs ? (port->is_input ? in : out)[channel / 2] : (Sound){0};
      float* const samples = channel % 2 ? sound.right : sound.left;
      instance_connect(rig->instance, i, samples ? samples + at : NULL);
    }
  }
}

static uint32_t next_length(Rig* rig, size_t frames_left) {
  uint32_t length = rig->block;
  if (rig->cuts) {
    // Short runs as often as long ones.
    length = (uint32_t)dice_log_between(rig->cuts, 0.5, rig->block + 1.0);
  }
  return frames_left < length ? (uint32_t)frames_left : length;
}

void rig_run_pairs(Rig* rig, const Sound* in, const Sound* out, size_t pairs) {
  assert_at_least(in->frames, out->frames);
  for (size_t done = 0; done < out->frames;) {
    const uint32_t frames = deliver_cues(rig, next_length(rig, out->frames - done));
    connect_audio(rig, in, out, pairs, done);
    instance_run(rig->instance, frames);
    rig->now += frames;
    done += frames;
  }
}

void rig_run(Rig* rig, Sound in, Sound out) {
  rig_run_pairs(rig, &in, &out, 1);
}

Sound rig_process(Rig* rig, Sound in) {
  const Sound out = sound_silence(in.frames);
  rig_run(rig, in, out);
  return out;
}

Sound rig_record(Rig* rig, size_t frames) {
  const Sound sound = sound_silence(frames);
  rig_run(rig, sound, sound);
  return sound;
}

void rig_skip(Rig* rig, uint64_t frames) {
  POOL_SCOPE;
  const Sound silence = sound_silence(SKIP_FRAMES);
  const Sound unheard = sound_silence(SKIP_FRAMES);
  for (const uint64_t end = rig->now + frames; rig->now < end;) {
    const uint64_t left = end - rig->now;
    rig_run(rig, silence, sound_part(unheard, 0, left < SKIP_FRAMES ? left : SKIP_FRAMES));
  }
}

size_t rig_frames(const Rig* rig, double seconds) {
  return (size_t)llround(seconds * rig->rate);
}

const Spectrum* rig_spectrum(const Rig* rig, const float* samples, size_t frames) {
  Spectrum* const spectrum = pool_array(1, sizeof(Spectrum));
  *spectrum = spectrum_of(samples, frames, rig->rate);
  pool_keep(spectrum->power, free);
  return spectrum;
}

const Spectrum* rig_analyse(Rig* rig, double hz) {
  const double bins_between_harmonics = 64.0;
  const size_t frames =
      (size_t)exp2(ceil(log2(bins_between_harmonics * rig->rate / fmin(hz, 200))));
  return rig_spectrum(rig, rig_record(rig, frames).left, frames);
}
