// Copyright 2026 The Oscillade authors
// SPDX-License-Identifier: ISC

// Settings that name a plugin's patch:writable parameters, and the files behind them.

#include "shell.h"

#include <string.h>

#define LOADER "urn:mock:loader "

static float first_sample(const char* words) {
  return shell_render("-t 0.01 %s", words).left[0];
}

TEST(a_file_is_loaded_before_the_first_frame) {
  shell_write("caf\xC3\xA9 100%.txt", "3");
  assert_near(first_sample(LOADER "sample_file='caf\xC3\xA9 100%.txt'"), 3.0, 0.0);
  assert_near(first_sample("--block 4096 " LOADER "FILE='caf\xC3\xA9 100%.txt'"), 3.0, 0.0);
}

TEST(each_type_of_value_arrives_and_the_last_one_wins) {
  assert_near(
      first_sample(LOADER "offset=1 offset=0.5 double=0.25 int=20 long=300 bool=on string='a b'"),
      324.75, 0.0);
}

TEST(a_path_starts_beside_its_chain_file_or_at_home) {
  shell_expect_success("mkdir room; echo 1 >n.txt; echo 2 >room/n.txt");
  shell_write("room/a.chain", LOADER "file=n.txt");
  shell_write("room/home.chain", LOADER "file=~/n.txt");
  assert_near(first_sample("room/a.chain"), 2.0, 0.0);
  assert_near(first_sample("room/a.chain file=n.txt"), 1.0, 0.0);
  const Outcome outcome =
      shell_expect_success("HOME=$PWD oscillade render -t 0.01 -b float -o o.wav room/home.chain");
  assert_non_null(strstr(outcome.err, "0.00 dBFS"));
}

TEST(a_value_may_end_like_a_chain_or_a_sequence) {
  shell_expect_success("echo 4 >n.sbg; echo 5 >n.chain; echo '" LOADER "int=6' >int=7.chain");
  assert_near(first_sample(LOADER "file=n.sbg"), 4.0, 0.0);
  assert_near(first_sample(LOADER "file=n.chain"), 5.0, 0.0);
  assert_near(first_sample("int=7.chain"), 6.0, 0.0);
}

TEST(a_plugin_that_ignores_the_message_gets_the_file_in_its_state) {
  shell_write("n.txt", "7");
  assert_near(first_sample("urn:mock:deaf file=n.txt"), 7.0, 0.0);
}

TEST(a_plugin_starts_with_the_default_state_that_it_declares) {
  shell_expect_success(
      "mkdir lv2; cp -R \"$LV2_PATH/mock.lv2\" lv2; cd lv2/mock.lv2; echo 3 >n.txt;"
      "echo '<urn:mock:deaf> state:state [ <urn:mock:deaf#file> <n.txt> ] .'"
      ">>manifest.ttl");
  const Outcome outcome = shell_expect_success(
      "LV2_PATH=$PWD/lv2 oscillade render -t 0.01 -b float -o o.wav urn:mock:deaf");
  assert_non_null(strstr(outcome.err, "peak 9.54 dBFS"));
}

TEST(a_refusal_fails_the_command_with_its_cause) {
  shell_expect_success("echo words >words.txt; echo -1 >minus.txt; printf '\\n" LOADER
                       "file=words.txt' >a.chain");
  static const struct {
    const char* words;
    int status;
    const char* message;
  } faults[] = {
      {"render -o o.wav " LOADER "file=gone.txt", 1, "cannot read 'gone.txt'"},
      {"render -o o.wav a.chain", 1,
       "a.chain:2: " LOADER "file=words.txt: the file holds no number"},
      {"render -o o.wav " LOADER "file=minus.txt", 1, "the plugin refused it"},
      {"render -o o.wav urn:mock:deaf file=words.txt", 1, "the plugin refused it"},
      {"render -o o.wav " LOADER "offset=2", 2, "-1 to 1"},
      {"render -o o.wav " LOADER "offset=0..1", 2, "cannot move"},
      {"render -o o.wav " LOADER "int=1.5", 2, "whole numbers"},
      {"render -o o.wav " LOADER "int=3e9", 2, "out of range"},
      {"render -o o.wav " LOADER "vector=1", 2, "cannot write"},
      {"render -o o.wav " LOADER "ofset=1", 2, "did you mean 'offset'"},
      {"render -o o.wav " LOADER "string=$(printf %9000s | tr ' ' x)", 1, "too long"},
  };
  for (size_t i = 0; i < COUNT_OF(faults); ++i) {
    shell_expect_refusal(faults[i].words, faults[i].status, faults[i].message);
  }
  shell_expect_success("test ! -e o.wav");
}

TEST(info_lists_the_parameters) {
  const char* const page = shell_expect_success("oscillade info " LOADER).out;
  assert_non_null(strstr(page, "sample_file   Sample: a file"));
  assert_non_null(strstr(page, "offset        Float: -1 to 1"));
  assert_non_null(strstr(page, "bool          Bool: off or on"));
}

TEST(what_is_wrong_in_a_preset_of_a_sequence_is_said_with_its_name) {
  shell_expect_success("mkdir -p lv2/mine.lv2");
  shell_write("lv2/mine.lv2/manifest.ttl",
              "@prefix : <http://lv2plug.in/ns/lv2core#> .\n"
              "<urn:mine> a <http://lv2plug.in/ns/ext/presets#Preset> ;\n"
              "  :appliesTo <urn:oscillade:sequence> ;\n"
              "  <http://www.w3.org/2000/01/rdf-schema#label> 'Mine' ;\n"
              "  <http://lv2plug.in/ns/ext/state#state>\n"
              "    [ <urn:oscillade:files#content> '-M\\na: 200/10\\n0:00 b\\n' ] .\n");
  const Outcome outcome =
      shell_run("LV2_PATH=$PWD/lv2 oscillade render -t 0.01 -o o.wav sequence preset=Mine");
  assert_int_equal(outcome.status, 1);
  assert_non_null(strstr(outcome.err, "Mine:1: warning: -M is ignored"));
  assert_non_null(strstr(outcome.err, "Mine:3: "));
}

int main(void) {
  const struct CMUnitTest tests[] = {
      scratch_test(a_file_is_loaded_before_the_first_frame),
      scratch_test(each_type_of_value_arrives_and_the_last_one_wins),
      scratch_test(a_path_starts_beside_its_chain_file_or_at_home),
      scratch_test(a_value_may_end_like_a_chain_or_a_sequence),
      scratch_test(a_plugin_that_ignores_the_message_gets_the_file_in_its_state),
      scratch_test(a_plugin_starts_with_the_default_state_that_it_declares),
      scratch_test(a_refusal_fails_the_command_with_its_cause),
      scratch_test(info_lists_the_parameters),
      scratch_test(what_is_wrong_in_a_preset_of_a_sequence_is_said_with_its_name),
  };
  return cmocka_run_group_tests(tests, NULL, NULL);
}
