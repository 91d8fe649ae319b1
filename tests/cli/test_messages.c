// Copyright 2026 The Oscillade authors
// SPDX-License-Identifier: ISC

// What the command says: refusals, `list` and `info`.

#include "shell.h"

#include <stdio.h>
#include <string.h>

typedef struct {
  const char* words;
  const char* message;
} Refusal;

/// Each render must also leave an existing output as it was.
static void expect_render_refusals(const Refusal* refusals, size_t count, int status) {
  shell_write("kept.wav", "old");
  for (size_t i = 0; i < count; ++i) {
    char words[512];
    snprintf(words, sizeof(words), "render -o kept.wav %s", refusals[i].words);
    shell_expect_refusal(words, status, refusals[i].message);
  }
  assert_string_equal(shell_run("cat kept.wav").out, "old");
}

TEST(a_wrong_command_exits_2_with_the_fix) {
  static const Refusal refusals[] = {
      {"", "name a command"},
      {"rendr", "did you mean 'render'?"},
      {"saw", "begin with render"},
      {"-o a.wav saw", "-o belongs after 'oscillade render'"},
      {"render saw", "add -o FILE"},
      {"render -o -t 1 saw", "-o needs a value"},
      {"render -o - sine freq=1..2", "a ramp needs a length"},
      {"render -o - --plot a.png sine", "give -t"},
      {"play", "the chain is missing"},
      {"play -r 44100 saw", "-r belongs after 'oscillade render'"},
      {"record limiter", "add -o FILE"},
      {"record -o a.wav --device mic --no-connect", "drop one of them"},
      {"render --device mic",
       "belongs after 'oscillade play', 'oscillade record' or 'oscillade impulse'"},
      {"devices all", "takes no words"},
      {"play swa", "did you mean 'saw'?"},
      {"render -o a.wav -t 1 sine beats=1/8", "0.5 for an eighth note"},
      {"impulse -i a.wav -o b.wav", "name what was played, with the same settings"},
      {"info", "one plugin"},
      {"info noize", "did you mean 'noise'?"},
      {"list saw", "oscillade info saw"},
  };
  for (size_t i = 0; i < COUNT_OF(refusals); ++i) {
    shell_expect_refusal(refusals[i].words, STATUS_USAGE, refusals[i].message);
  }
}

TEST(a_wrong_option_exits_2_with_the_fix) {
  static const Refusal refusals[] = {
      {"--strat 1 saw", "did you mean '--start'?"},
      {"-x saw", "no option '-x'"},
      {"saw -t", "-t needs a value"},
      {"-t 0 saw", "more than 0"},
      {"-t 1e-9 saw", "less than one frame"},
      {"-t -1 saw", "'-1' is not a time"},
      {"-t 1,5 saw", "decimal comma"},
      {"-r 44.1 saw", "8000 to 384000; write it as in 44100 or 44.1k"},
      {"-c 9 saw", "1 to 8"},
      {"-b 8 saw", "16, 24, 32 or float"},
      {"-b 320 saw", "for the bit rate of ogg, opus or mp3, give --quality"},
      {"saw --freq 440", "no dashes, as in freq=440"},
      {"saw --level=-6", "no dashes, as in level=-6"},
      {"--quality 11 saw", "0 to 10"},
      {"--quality 5 saw", "--quality"},
      {"--loudness -1,5 saw", "comma"},
      {"--album saw", "belongs after 'oscillade normalize'"},
      {"--block 0 saw", "1 to 65536"},
      {"--start 10 saw", "the end at 10 s"},
      {"-o b.wav saw", "only one output"},
      {"--plot ./kept.wav saw", "would replace"},
      {"--plot night.sbg limiter", "end its name in .png"},
  };
  expect_render_refusals(refusals, COUNT_OF(refusals), STATUS_USAGE);
}

TEST(a_wrong_chain_exits_2_with_the_fix) {
  static const Refusal refusals[] = {
      {"sawtooth", "did you mean 'saw'?"},
      {"reverb", "'oscillade list'"},
      {"tremolo", "did you mean 'sine combine=tremolo'?"},
      {"pink", "did you mean 'noise color=pink'?"},
      {"night", "did you mean 'sequence preset=\"Night, 8 hours\"'?"},
      {"triangle soft", "did you mean 'preset=\"Soft saw\"'?"},
      {"urn:mock:dealy", "did you mean 'urn:mock:delay'?"},
      {"saw frequency=440", "did you mean 'freq'?"},
      {"saw volume=-6", "did you mean 'level'?"},
      {"saw cutoff=440", "'oscillade info saw'"},
      {"saw freq=99999", "saw freq=99999: 99999 is out of range; freq takes 0.01 to 96000 Hz"},
      {"saw freq= 440", "no space"},
      {"saw freq 440", "write freq=VALUE"},
      {"saw amp=2", "amp takes 0 to 1"},
      {"sweep notes=A4", "'synth'"},
      {"freq=440 saw", "follows no plugin"},
      {"noise color=pnik", "did you mean"},
      {"synth notes=A4 C4", "quote a melody"},
      {"synth notes=A4 bpm=0", "bpm takes 1 to"},
      {"limiter lookahead=1..5", "cannot move"},
      {"limiter latency=5", "no control input"},
      {"convolver kept.wav", "write file=kept.wav"},
      {"limiter kept.wav", "'render -i IN -o OUT' takes audio"},
      {"$(touch 01.wav; echo 01.wav) limiter", "'render -i IN -o OUT' takes audio"},
      {"sine 440", "as in freq=440"},
      {"binaural 440", "as in carrier=440"},
      {"chaos preset=piston aircraft", "quotes around a preset's name"},
      {"200+10/20 preset=nap", "is a sequence already"},
      {"saw freq=1ms", "write a number in Hz"},
      {"urn:mock:probe preset=loud", "choose from 'Lucky Number'"},
      {"-r 8000 urn:mock:probe value=4001", "0 to 4000 Hz"},
      {"$(yes sine | head -n 257)", "at most 256"},
  };
  expect_render_refusals(refusals, COUNT_OF(refusals), STATUS_USAGE);
}

TEST(any_other_failure_exits_1_with_its_place) {
  shell_write("value.chain", "saw\n\n  freq=7,83\n");
  shell_write("quote.chain", "synth\nnotes=\"A4\nC4\"\n");
  shell_write("option.chain", "saw -t 5\n");
  shell_write("empty.chain", "# nothing\n");
  shell_write("loop.chain", "loop.chain loop.chain\n");
  shell_write("outer.chain", "saw\ngone.chain\n");
  shell_expect_success("mkdir folder.chain; ln -s /dev/zero endless.chain; "
                       "yes empty.chain | head -n 1001 >many.chain; "
                       "yes pan=0 | head -n 100001 >long.chain");
  static const Refusal refusals[] = {
      {"-i gone.wav limiter", "gone.wav"},
      {"value.chain", "value.chain:3: saw freq=7,83"},
      {"quote.chain", "quote.chain:2: the quote"},
      {"option.chain", "options go on the command line"},
      {"empty.chain", "is empty"},
      {"loop.chain", "name itself"},
      {"outer.chain", "outer.chain:2: cannot read 'gone.chain'"},
      {"folder.chain", "cannot read"},
      {"endless.chain", "4 MiB"},
      {"many.chain", "1000 files"},
      {"saw long.chain", "100000 words"},
      {"urn:mock:needy", "lacks: urn:mock:telepathy"},
  };
  expect_render_refusals(refusals, COUNT_OF(refusals), STATUS_FAILURE);
  shell_expect_refusal("--help >/dev/full", STATUS_FAILURE, "cannot write");
}

TEST(text_from_users_and_plugins_cannot_steer_a_terminal) {
  shell_expect_refusal("info '%n\x1B[2J\n\xC2\x9B\xFF\xC3\xA9'", STATUS_USAGE,
                       "'%n\\x1B[2J\\x0A\\xC2\\x9B\\xFF\xC3\xA9'");
  assert_non_null(strstr(shell_run("oscillade info urn:mock:probe").out, "\\x1B[31m100%s"));
}

TEST(a_commands_help_has_its_own_options_alone) {
  const char* const text = shell_expect_success("oscillade measure --help").out;
  assert_non_null(strstr(text, "--json"));
  assert_null(strstr(text, "--output"));
  assert_string_equal(shell_expect_success("oscillade help | awk 'length > 80'").out, "");
}

TEST(list_names_every_plugin_that_info_and_render_take) {
  const Outcome outcome = shell_expect_success(
      "for name in $(oscillade list | cut -d ' ' -f 1); do oscillade info $name >/dev/null && "
      "oscillade render -t 0.01 -o $name.wav $name && printf '%%s ' $name; done");
  const Outcome declared = shell_expect_success(
      "for file in \"$SOURCE_DIR\"/ttl/*.ttl; do name=$(basename \"$file\" .ttl); "
      "grep -qs 'lv2:port' \"$BUNDLE/$name.ttl\" && echo $name; done | LC_ALL=C sort | tr '\\n' ' '");
  assert_non_null(
      strstr(outcome.out, "limiter limiter_mono limiter_surround mastering multitone noise saw "));
  assert_string_equal(outcome.out, declared.out);
}

TEST(info_shows_ranges_defaults_labels_and_presets) {
  const char* const text =
      shell_expect_success("oscillade info synth | tr A-Z a-z | tr -s '\\n ' ' '").out;
  static const char* const facts[] = {"urn:oscillade:synth", "-100 to 0 db (default -18)",
                                      "3 triangle",          "(default saw)",
                                      "takes midi",          "damped"};
  for (size_t i = 0; i < COUNT_OF(facts); ++i) {
    assert_non_null(strstr(text, facts[i]));
  }
}

int main(void) {
  const struct CMUnitTest tests[] = {
      scratch_test(a_wrong_command_exits_2_with_the_fix),
      scratch_test(a_wrong_option_exits_2_with_the_fix),
      scratch_test(a_wrong_chain_exits_2_with_the_fix),
      scratch_test(any_other_failure_exits_1_with_its_place),
      scratch_test(text_from_users_and_plugins_cannot_steer_a_terminal),
      scratch_test(a_commands_help_has_its_own_options_alone),
      scratch_test(list_names_every_plugin_that_info_and_render_take),
      scratch_test(info_shows_ranges_defaults_labels_and_presets),
  };
  return cmocka_run_group_tests(tests, NULL, NULL);
}
