// Copyright 2026 The Oscillade authors
// SPDX-License-Identifier: ISC

// Every example in the manual and in presets/ works, as does an installation that has been moved.

#include "levels.h"
#include "pool.h"
#include "shell.h"

#include <glob.h>
#include <string.h>

/// Picks the examples that work on files from a text, and prints the words after "oscillade". It
/// leaves out synopses, examples that use a sound card, and those with a URI, whose plugin may not
/// be installed.
static const char pick_examples[] =
    "sed -e :a -e '/\\\\$/{N;s/\\\\\\n//;ba' -e '}' | "
    "sed -En 's/^[#$ ]*(oscillade|scripts.run) (render|normalize|measure|impulse) /\\2 /p' | "
    "sed -E '/\\[|CHAIN|--device| (https?|urn):/d; /^impulse/{/ -i /!d}'";

/// Stands in for the command: it makes an input that is not there, and cuts a long render short.
static const char short_render[] =
    "oscillade() { last=; cut='-t 2'; for word; do"
    "  case $1:$last:$word in"
    "    *:-o:* | *:-i:-) ;;"
    "    *:-t:[1-9]) cut= ;;"
    "    *:-i:* | normalize:*:*.[a-z]* | measure:*:*.[a-z]*) [ -e \"$word\" ] ||"
    "      command oscillade render -o \"$word\" -t 2 noise color=pink ;;"
    "  esac; last=$word;"
    "done; [ $1 = render ] || cut=; command oscillade \"$@\" $cut; }";

/// Runs the examples in what the shell command `source` prints, and returns how many there are.
static size_t run_examples(const char* source) {
  shell_expect_success("ln -s \"$SOURCE_DIR/presets\" .; cp -R presets/* .");
  shell_expect_success("(%s) >text", source);
  const char* text = shell_expect_success("<text %s", pick_examples).out;
  size_t count = 0;
  for (size_t length = 0; *text; text += length + 1, ++count) {
    length = strcspn(text, "\n");
    shell_expect_success("%s; oscillade %.*s", short_render, (int)length, text);
  }
  return count;
}

TEST(the_examples_in_help_work) {
  assert_at_least(run_examples("oscillade --help"), 5);
}

TEST(the_examples_in_the_man_page_work) {
  assert_at_least(run_examples("sed 's/\\\\-/-/g; s/\\\\e/\\\\/' \"$SOURCE_DIR/docs/oscillade.1\""),
                  5);
}

TEST(the_examples_in_the_manual_work) {
  assert_at_least(run_examples("cd \"$SOURCE_DIR\"; find README.md docs presets -name '*.md' -o "
                               "-name '*.chain' -o -name '*.sbg' | xargs cat"),
                  20);
}

TEST(help_the_man_page_and_the_manual_name_the_same_options) {
  const char* const pick = "grep -Eo -e '--[a-z][a-z-]+' | sort -u";
  const Outcome help = shell_run("oscillade --help | %s", pick);
  const Outcome man = shell_run("tr -d '\\\\' <\"$SOURCE_DIR/docs/oscillade.1\" | %s", pick);
  const Outcome manual = shell_run("cat \"$SOURCE_DIR/docs/command.md\" | %s", pick);
  assert_non_null(strstr(help.out, "--no-connect"));
  assert_string_equal(help.out, man.out);
  assert_string_equal(help.out, manual.out);
}

TEST(each_example_chain_sounds_in_both_channels_and_does_not_clip) {
  shell_expect_success("mkdir examples; cp -R \"$SOURCE_DIR\"/presets/* examples");
  glob_t found;
  assert_int_equal(glob("examples/*.chain", 0, NULL, &found), 0);
  assert_at_least(found.gl_pathc, 3);
  for (size_t i = 0; i < found.gl_pathc; ++i) {
    POOL_SCOPE;
    const Sound sound = shell_render("-r 16000 -t 1:00 %s", found.gl_pathv[i]);
    assert_between(sample_peak(sound.left, sound.frames), 0.1, 1.0);
    assert_between(sample_peak(sound.right, sound.frames), 0.1, 1.0);
  }
  globfree(&found);
}

TEST(a_moved_installation_finds_its_own_plugins) {
  shell_expect_success("mkdir -p \"moved here$BINDIR\" \"moved here$LV2DIR\" && "
                       "cp \"$COMMAND_DIR/oscillade\" \"moved here$BINDIR\" && "
                       "cp -R \"$BUNDLE\" \"moved here$LV2DIR\" && "
                       "sed -i 's/Oscillade Saw/Moved Saw/' \"moved here$LV2DIR\"/*/*.ttl && "
                       "ln -s \"moved here$BINDIR/oscillade\" link");
  const Outcome outcome =
      shell_expect_success("unset LV2_PATH; ./link info saw && ./link render -o a.wav -t 1 saw");
  assert_non_null(strstr(outcome.out, "Moved Saw"));
}

int main(void) {
  const struct CMUnitTest tests[] = {
      scratch_test(the_examples_in_help_work),
      scratch_test(the_examples_in_the_man_page_work),
      scratch_test(the_examples_in_the_manual_work),
      scratch_test(help_the_man_page_and_the_manual_name_the_same_options),
      scratch_test(each_example_chain_sounds_in_both_channels_and_does_not_clip),
      scratch_test(a_moved_installation_finds_its_own_plugins),
  };
  return cmocka_run_group_tests(tests, NULL, NULL);
}
