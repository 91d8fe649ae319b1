// Copyright 2026 The Oscillade authors
// SPDX-License-Identifier: ISC

// What a project keeps comes back whole, and what is not that changes nothing.

#include "clap_rig.h"
#include "rig.h"
#include "scratch.h"
#include "signals.h"

#include <arpa/inet.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

#define FOR_EACH_NAME(name)                                                                        \
  for (const char* const*(name) = clap_rig_names(); *(name) && (check_case("%s", *(name)), true);  \
       ++(name))

enum { FRAMES = 48000 };

/// For the plugin, a sequence or a Sun audio file with two echoes.
static void write_file(const char* name) {
  static const char tune[] = "-SE\na: 200+10/20\n0:00 a\n0:10 a\n";
  const uint32_t response[256] = {htonl(0x2E736E64),
                                  htonl(24),
                                  htonl(1000),
                                  htonl(5),
                                  htonl(48000),
                                  htonl(1),
                                  [100] = htonl(1U << 30U),
                                  [200] = htonl(1U << 29U)};
  const bool is_tune = strcmp(name, "sequence") == 0;
  scratch_write("file", is_tune ? (const void*)tune : response,
                is_tune ? strlen(tune) : sizeof(response));
}

static bool is_kept(const Port* port) {
  return port->kind == PORT_CONTROL && port->is_input && !port->trigger;
}

static const Plugin* plugin_of(const char* name) {
  return host_find(rig_host(), name, &(Error){0});
}

/// With a file, and with its controls anywhere; but not bypassed, nor seeded by the clock.
static ClapRig* rig_in_use(const char* name, uint64_t seed) {
  ClapRig* const rig = clap_rig_new(name);
  const Plugin* const plugin = plugin_of(name);
  Dice dice = {seed};
  for (const Port* port = plugin->ports; port < plugin->ports + plugin->port_count; ++port) {
    if (is_kept(port) && strcmp(port->designation, LV2_CORE__enabled) != 0) {
      const double value = dice_between(&dice, (double)port->minimum, (double)port->maximum);
      clap_rig_set(rig, port->symbol, port->integer || port->toggled ? round(value) : value);
    }
  }
  if (clap_rig_file(rig)) {
    write_file(name);
    clap_rig_choose(rig, "file");
    assert_string_equal(clap_rig_file(rig)->error, "");
    assert_int_equal(rig->dirty_marks, 1);
  }
  return rig;
}

static Sound hear(ClapRig* rig) {
  static const clap_event_transport_t rolling = {.flags = CLAP_TRANSPORT_IS_PLAYING |
                                                          CLAP_TRANSPORT_HAS_SECONDS_TIMELINE};
  const Sound out = sound_silence(FRAMES);
  rig->transport = &rolling;
  clap_rig_send(rig, 0, CLAP_EVENT_MIDI, (ClapEvent){.midi.data = {0x90, 60, 100}});
  clap_rig_run(rig, signal_noise(FRAMES, 0.5, 1), out);
  return out;
}

static Sound hear_at(ClapRig* rig, double rate) {
  clap_rig_activate(rig, rate);
  return hear(rig);
}

static void load(ClapRig* rig, const ClapState* state) {
  assert_true(clap_rig_load(rig, state->bytes, state->size));
}

static void assert_saves(ClapRig* rig, const ClapState* state) {
  assert_at_most(memcmp(clap_rig_save(rig), state, sizeof(*state)) != 0, false);
}

TEST(a_state_comes_back_before_and_after_activation_and_at_another_rate) {
  FOR_EACH_NAME(name) {
    POOL_SCOPE;
    ClapRig* const first = rig_in_use(*name, 1);
    const ClapState* const saved = clap_rig_save(first);
    const Sound expected = hear_at(first, 44100.0);
    assert_saves(first, saved);

    ClapRig* const fresh = clap_rig_new(*name);
    load(fresh, saved);
    assert_int_equal(fresh->rescans, 1);
    assert_int_equal(fresh->dirty_marks + fresh->out.count, 0);
    assert_at_most(sound_difference(hear_at(fresh, 44100.0), expected), 0.0);
    assert_saves(fresh, saved);

    ClapRig* const running = clap_rig_new(*name);
    hear_at(running, 44100.0);
    assert_at_least(memcmp(clap_rig_save(running), saved, sizeof(*saved)) != 0, true);
    load(running, saved);
    assert_saves(running, saved);
    clap_rig_flush(running);
    running->plugin->reset(running->plugin);
    assert_at_most(sound_difference(hear(running), expected), 0.0);

    hear_at(running, 96000.0);
    assert_saves(running, saved);
    assert_at_most(sound_difference(hear_at(running, 44100.0), expected), 0.0);
  }
}

TEST(a_cut_or_foreign_state_is_refused_and_changes_nothing) {
  FOR_EACH_NAME(name) {
    POOL_SCOPE;
    ClapState* const other = clap_rig_save(rig_in_use(*name, 2));
    ClapRig* const rig = rig_in_use(*name, 1);
    if (clap_rig_file(rig)) {
      clap_rig_choose(rig, "");
    }
    const ClapState* const before = clap_rig_save(rig);
    const Sound expected = hear_at(rig, 48000.0);
    for (size_t size = 0; size < other->size; ++size) {
      assert_at_most(clap_rig_load(rig, other->bytes, size), false);
    }
    static const char foreign[] = "<?xml version=\"1.0\"?><state gain=\"1\"/>";
    assert_false(clap_rig_load(rig, foreign, sizeof(foreign)));
    const ClapState* const neighbour =
        clap_rig_save(clap_rig_new(name[1] ? name[1] : clap_rig_names()[0]));
    assert_false(clap_rig_load(rig, neighbour->bytes, neighbour->size));
    uint8_t* const version = other->bytes + 2 * sizeof(uint32_t) + strlen(rig->plugin->desc->id);
    assert_int_equal((*version)++, 1);
    assert_false(clap_rig_load(rig, other->bytes, other->size));

    assert_int_equal(rig->rescans, 0);
    assert_saves(rig, before);
    assert_at_most(sound_difference(hear_at(rig, 48000.0), expected), 0.0);
  }
}

TEST(a_file_that_is_gone_plays_from_the_state_or_is_named_and_remembered) {
  FOR_EACH_NAME(name) {
    POOL_SCOPE;
    ClapRig* rig = rig_in_use(*name, 1);
    if (!clap_rig_file(rig)) {
      continue;
    }
    const bool embeds = strcmp(*name, "sequence") == 0;
    const ClapState* const saved = clap_rig_save(rig);
    const Sound expected = hear_at(rig, 44100.0);
    assert_int_equal(unlink("file"), 0);
    rig = clap_rig_new(*name);
    load(rig, saved);
    assert_near(sound_difference(hear_at(rig, 44100.0), expected) > 0.0, !embeds, 0);
    assert_string_equal(clap_rig_file(rig)->error,
                        embeds ? "" : "file: is missing; put it back, or choose it again");
    assert_saves(rig, saved);

    write_file(*name);
    load(rig, saved);
    assert_at_most(sound_difference(hear_at(rig, 44100.0), expected), 0.0);
  }
}

/// "VERSION NAME STATE SYMBOL=VALUE...", with the state in hexadecimal.
static void write_record(FILE* records, const char* name) {
  ClapRig* const rig = rig_in_use(name, 3);
  const ClapState* const state = clap_rig_save(rig);
  fprintf(records, "%s %s ", getenv("VERSION"), name);
  for (size_t i = 0; i < state->size; ++i) {
    fprintf(records, "%02x", state->bytes[i]);
  }
  const Plugin* const plugin = plugin_of(name);
  for (const Port* port = plugin->ports; port < plugin->ports + plugin->port_count; ++port) {
    if (is_kept(port)) {
      fprintf(records, " %s=%.9g", port->symbol, clap_rig_value(rig, port->symbol));
    }
  }
  fputs("\n", records);
}

static void check_record(char* line) {
  POOL_SCOPE;
  const char* const version = strtok_r(line, " ", &line);
  const char* const name = strtok_r(NULL, " ", &line);
  if (!plugin_of(name)) {
    assert_string_equal(name, "convolver"); // A build may leave it out
    return;
  }
  ClapState* const state = pool_array(1, sizeof(*state));
  for (const char* digits = strtok_r(NULL, " ", &line); *digits; digits += 2) {
    state->bytes[state->size++] = (uint8_t)strtoul((char[]){digits[0], digits[1], '\0'}, NULL, 16);
  }
  ClapRig* const rig = clap_rig_new(name);
  load(rig, state);
  for (const char* symbol; (symbol = strtok_r(NULL, "=\n", &line));) {
    check_case("%s of %s, %s", name, version, symbol);
    assert_near(clap_rig_value(rig, symbol), strtof(strtok_r(NULL, " \n", &line), NULL), 0);
  }
  if (clap_rig_file(rig)) {
    assert_string_equal(clap_rig_file(rig)->path, "file");
    assert_near(clap_rig_file(rig)->summary.seconds, strcmp(name, "sequence") == 0 ? 600 : 0, 0.01);
  }
}

TEST(the_states_of_every_release_open_whole) {
  char* records = pool_keep(scratch_read(getenv("STATES")).bytes, free);
  for (char* line; (line = strtok_r(records, "\n", &records));) {
    if (*line != '#') {
      check_record(line);
    }
  }
}

TEST(this_release_has_a_state_of_each_plugin_on_record) {
  FILE* const missing = fopen(getenv("NEW_STATES"), "w");
  FOR_EACH_NAME(name) {
    char start[128];
    snprintf(start, sizeof(start), "\n%s %s ", getenv("VERSION"), *name);
    if (!scratch_has_text(getenv("STATES"), start)) {
      write_record(missing, *name);
    }
  }
  const long size = ftell(missing);
  fclose(missing);
  if (size > 0) {
    fail_msg("some are missing; add them with: cat %s >>%s", getenv("NEW_STATES"),
             getenv("STATES"));
  }
}

int main(void) {
  const struct CMUnitTest tests[] = {
      scratch_test(a_state_comes_back_before_and_after_activation_and_at_another_rate),
      scratch_test(a_cut_or_foreign_state_is_refused_and_changes_nothing),
      scratch_test(a_file_that_is_gone_plays_from_the_state_or_is_named_and_remembered),
      scratch_test(the_states_of_every_release_open_whole),
      scratch_test(this_release_has_a_state_of_each_plugin_on_record),
  };
  return cmocka_run_group_tests(tests, NULL, NULL);
}
