// Copyright 2026 The Oscillade authors
// SPDX-License-Identifier: ISC

// The sequence plugin against the command, and on a transport.

#include "rig.h"
#include "shell.h"

#include <limits.h>
#include <stdlib.h>
#include <string.h>

enum { RATE = 48000, FADE = RATE / 100, PIECE = RATE / 4 };

static const char* const varied = "-SE -F 1000\n"
                                  "a: 200+7/20 pink/20 square:90@5/10 bell500/20\n"
                                  "b: 310-3/25 bspin:500+2/40 spin:300+1/20\n"
                                  "0:00 a ->\n0:00:03 b\n0:00:05 a ->\n0:00:08 b\n";

/// Its tones beat slowly past full scale, so the limiter keeps attacking and releasing.
static const char* const loud = "a: 200+1/60 201.3+2/50 pink/30 bell900/90\nb: 90/80 91.7/80\n"
                                "0:00 a ->\n0:00:04 b ->\n0:00:08 a ->\n0:00:12 b\n";

static Rig* playing(const char* text, double rate, const char* settings) {
  char path[PATH_MAX];
  shell_write("test.sbg", text);
  Rig* const rig = rig_new("sequence", rate, "%s", settings);
  assert_true(instance_load(rig->instance, "file", realpath("test.sbg", path), &(Error){0}));
  rig_restart(rig);
  return rig;
}

static Sound after_locate(Rig* rig, int64_t position, size_t frames) {
  rig_transport_at(rig, rig->now, position, 1.0);
  return rig_record(rig, frames);
}

static void assert_plays_as_rendered(const char* text, double rate, double locate_tolerance) {
  Rig* const rig = playing(text, rate, "");
  const Sound rendered = shell_render("-r %g -t 7 test.sbg", rate);
  Dice dice = {3};
  rig->cuts = &dice;
  assert_sounds_alike(rig_record(rig, rendered.frames), rendered, 0.0);
  for (int i = 0; i < 30; ++i) {
    const size_t first = dice_below(&dice, (uint32_t)rendered.frames - 2000);
    assert_sounds_alike(after_locate(rig, (int64_t)first, 2000), sound_part(rendered, first, 2000),
                        locate_tolerance);
  }
}

TEST(it_gives_the_commands_samples_from_the_start_and_after_any_locate) {
  assert_plays_as_rendered(varied, 44100, 0.0);
  assert_plays_as_rendered(varied, 96000, 0.0);
}

TEST(and_so_it_does_through_the_limiter) {
  assert_plays_as_rendered(loud, 44100, 1.2e-7); // A gain may round the other way
  assert_plays_as_rendered(loud, 8000, 1.2e-7);
  assert_between(sound_peak(rig_record(playing(loud, RATE, ""), (size_t)5 * RATE)), 0.99, 1.0);
}

TEST(each_preset_is_its_shipped_file_early_and_late) {
  const Plugin* const plugin = host_find(rig_host(), "sequence", &(Error){0});
  assert_at_least(plugin->preset_count, 4);
  for (size_t i = 0; i < plugin->preset_count; ++i) {
    const Preset* const preset = &plugin->presets[i];
    const char* const name = strchr(preset->uri, '#') + 1;
    const int late_s = strcmp(name, "night") == 0 ? 28000 : strcmp(name, "tour") == 0 ? 60 : 1450;
    Rig* const rig = rig_new("sequence", RATE, "%s", "");
    instance_free(rig->instance);
    rig->instance = instance_new(
        plugin, (InstanceSetup){.rate = RATE, .max_block = 512, .preset = preset}, &(Error){0});
    rig_restart(rig);
    FOR_EACH(start_s, late_s, 3) {
      const Sound rendered =
          shell_render("--start %g -t 1 \"$SOURCE_DIR/presets/%s.sbg\"", start_s, name);
      assert_sounds_alike(after_locate(rig, (int64_t)start_s * RATE, RATE), rendered, 0.0);
    }
  }
}

TEST(it_ends_as_a_render_does_and_only_where_the_options_say) {
  Rig* const rig = playing(varied, RATE, "");
  const Sound rendered = shell_render("test.sbg");
  assert_sounds_alike(rig_record(rig, rendered.frames), rendered, 0.0);
  assert_near(sound_peak(rig_record(rig, PIECE)), 0.0, 0.0);
  assert_near(sound_peak(after_locate(rig, (int64_t)20 * RATE, PIECE)), 0.0, 0.0);

  Rig* const endless = playing("a: 200/20\nb: 300/30\n0:00 a\n0:01 b\n", RATE, "");
  assert_near(sound_peak(after_locate(endless, (int64_t)3600 * RATE, PIECE)), 0.3, 1e-3);
}

TEST(time_0_is_the_first_line_or_the_start_time_and_there_is_silence_before) {
  Rig* const rig = playing("-T 23:30\na: 200/20\nb: 400/20\n23:00 a ->\n0:00 b\n", RATE, "");
  const Sound sound = after_locate(rig, -1001, 1001 + PIECE);
  assert_near(sound_peak(sound_part(sound, 0, 1001)), 0.0, 0.0);
  assert_sounds_alike(sound_from(sound, 1001), shell_render("-t 0.25 test.sbg"), 0.0);
  assert_near(*rig_control(rig, "carrier"), 300.0, 0.02);
}

TEST(mix_acts_on_the_input_as_in_the_command_and_level_does_not) {
  const char* const text = "-i 200+4/10 mix/50 mixspin:800+3/50 square:mixpulse:5/40\n";
  Rig* const rig = playing(text, RATE, "");
  const Sound input = shell_render("-t 1 noise");
  assert_sounds_alike(rig_process(rig, input), shell_render("-t 1 noise test.sbg"), 0.0);

  const Sound halved = sound_scale(sound_copy(input), 0.5);
  assert_sounds_alike(rig_process(playing("-i 200/10 mix/50", RATE, "level=-100"), input), halved,
                      0);
  assert_sounds_alike(rig_process(playing(text, RATE, "enabled=0"), input), input, 0.0);
  assert_sounds_alike(rig_process(rig_new("sequence", RATE, "%s", ""), input), input, 0.0);
}

TEST(offset_and_restart_move_it_and_the_meters_follow) {
  Rig* const rig = playing(varied, RATE, "offset=1.5");
  const Sound rendered = shell_render("test.sbg");
  const size_t offset = 3 * RATE / 2;
  assert_sounds_alike(rig_record(rig, PIECE), sound_part(rendered, offset, PIECE), 0.0);
  assert_near(*rig_control(rig, "position"), 1.75, 1e-6);
  assert_near(*rig_control(rig, "carrier"), 200.0 + 110.0 * 1.75 / 3.0, 1e-3);
  assert_near(*rig_control(rig, "beat"), 7.0 - 10.0 * 1.75 / 3.0, 1e-5);

  rig_set(rig, "restart=1");
  assert_sounds_alike(sound_from(rig_record(rig, FADE + PIECE), FADE),
                      sound_part(rendered, offset + FADE, PIECE), 0.0);
  rig_set(rig, "restart=0");
  assert_sounds_alike(after_locate(rig, RATE, PIECE), sound_part(rendered, offset + RATE, PIECE),
                      0);
  rig_set(rig, "restart=1"); // No longer heeded
  assert_sounds_alike(rig_record(rig, PIECE), sound_part(rendered, offset + RATE + PIECE, PIECE),
                      0);
}

TEST(without_sync_the_transport_is_ignored) {
  Rig* const rig = playing(varied, RATE, "sync=0");
  rig_transport_at(rig, 100, 99999, 1.0);
  rig_transport_at(rig, 5000, 7, 0.0);
  assert_sounds_alike(rig_record(rig, PIECE), shell_render("-t 0.25 test.sbg"), 0.0);
}

static void assert_smooth(Sound sound) {
  const double tone = 0.5 * 2.0 * M_PI * 100.0 / RATE;
  assert_at_most(steepest_step(sound.left, sound.frames), tone + 1.0 / FADE);
}

TEST(it_fades_out_when_the_transport_stops_or_leaves_its_speed) {
  FOR_EACH(speed, 0.0, 0.5, 2.0, -1.0) {
    Rig* const rig = playing("-i 100/50", RATE, "");
    rig_transport_at(rig, 0, 0, 1.0);
    rig_transport_at(rig, 1080, 1080, speed); // At a crest
    const Sound sound = rig_record(rig, PIECE);
    assert_smooth(sound);
    assert_near(sound_peak(sound_from(sound, 1080 + FADE)), 0.0, 0.0);

    // From a standstill the first sample is the timeline's own. From another speed it fades in.
    const Sound again = after_locate(rig, 120, PIECE);
    assert_near(again.left[0], speed == 0.0 ? 0.5 : 0.0, 0.002);
    assert_near(again.left[FADE], 0.5, 1e-6);
  }
}

TEST(a_transport_that_stood_still_stands_after_an_activation) {
  Rig* const rig = playing("-i 100/50", RATE, "");
  rig_transport_at(rig, 0, 5000, 0.0);
  assert_near(sound_peak(rig_record(rig, PIECE)), 0.0, 0.0);
  rig_restart(rig);
  assert_near(sound_peak(rig_record(rig, PIECE)), 0.0, 0.0);
}

TEST(a_new_file_fades_in_at_the_transports_place) {
  Rig* const rig = playing("-i 100/50", RATE, "");
  const Sound sound = sound_silence(PIECE);
  char path[PATH_MAX];
  shell_write("next.sbg", "-i 73/-50");
  rig_transport_at(rig, 0, 0, 1.0);
  rig_run(rig, sound_silence(1080), sound_part(sound, 0, 1080));
  assert_true(instance_send_parameter(rig->instance, plugin_parameter(rig->plugin, "file"),
                                      (ParameterValue){.text = realpath("next.sbg", path)}));
  rig_run(rig, sound_silence(PIECE), sound_from(sound, 1080));
  assert_smooth(sound);
  assert_sounds_alike(sound_from(sound, 3000), sound_from(shell_render("-t 0.25 next.sbg"), 3000),
                      0);
}

TEST(a_render_lasts_from_the_offset_to_where_the_files_own_would_end) {
  shell_write("open.sbg", "a: 200/10\nb: 300/10\n0:00 a\n0:00:02 b\n");
  assert_int_equal(shell_render("sequence file=open.sbg").frames, 2 * RATE);
  assert_int_equal(shell_render("sequence preset=nap file=open.sbg offset=1.5").frames, RATE / 2);
  assert_int_equal(shell_render("sequence preset=nap offset=24:59").frames, RATE);
}

TEST(another_host_is_told_the_line_of_a_fault) {
  shell_write("bad.sbg", "a: 200/10\ncustom00: e=2 0 1 0\n");
  Error error = {0};
  Host* const host = host_new(&error);
  Instance* const instance = instance_new(host_find(host, "sequence", &error),
                                          (InstanceSetup){.rate = 8000, .max_block = 256}, &error);
  char* const path = realpath("bad.sbg", NULL);
  assert_false(instance_load(instance, "file", path, &error));
  assert_non_null(strstr(error.message, "bad.sbg: line 2: 'custom00'"));
  free(path);
  instance_free(instance);
  host_free(host);
}

TEST(a_fault_is_named_with_its_line) {
  shell_write("bad.sbg", "a: 200/10\ncustom00: e=2 0 1 0\n");
  shell_expect_refusal("render -o x.wav sequence file=bad.sbg", 1, "bad.sbg:2: 'custom00'");
  shell_expect_success("head -c 5000000 /dev/zero >big.sbg");
  shell_expect_refusal("render -o x.wav sequence file=big.sbg", 1, "limit of 4 MiB");
  shell_write("warns.sbg", "-m rain.ogg\n-i 200/10\n");
  assert_non_null(
      strstr(shell_expect_success("oscillade render -t 0.1 -o x.wav sequence file=warns.sbg").err,
             "warns.sbg:1: warning: -m is ignored"));
}

int main(void) {
  const struct CMUnitTest tests[] = {
      scratch_test(it_gives_the_commands_samples_from_the_start_and_after_any_locate),
      scratch_test(and_so_it_does_through_the_limiter),
      scratch_test(each_preset_is_its_shipped_file_early_and_late),
      scratch_test(it_ends_as_a_render_does_and_only_where_the_options_say),
      scratch_test(time_0_is_the_first_line_or_the_start_time_and_there_is_silence_before),
      scratch_test(mix_acts_on_the_input_as_in_the_command_and_level_does_not),
      scratch_test(offset_and_restart_move_it_and_the_meters_follow),
      scratch_test(without_sync_the_transport_is_ignored),
      scratch_test(it_fades_out_when_the_transport_stops_or_leaves_its_speed),
      scratch_test(a_transport_that_stood_still_stands_after_an_activation),
      scratch_test(a_new_file_fades_in_at_the_transports_place),
      scratch_test(a_render_lasts_from_the_offset_to_where_the_files_own_would_end),
      scratch_test(another_host_is_told_the_line_of_a_fault),
      scratch_test(a_fault_is_named_with_its_line),
  };
  return cmocka_run_group_tests(tests, NULL, NULL);
}
