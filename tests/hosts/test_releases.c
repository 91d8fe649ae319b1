// Copyright 2026 The Oscillade authors
// SPDX-License-Identifier: ISC

// Each folder in releases/ holds a project that Ardour saved with that release's plugins, from
// ardour/release.lua, and the level in each octave of each second of its bounce.
// For seeded noise and chaos, which start with the transport, it is that release's sound as counted
// from their own start, with no pre-roll.

#include "ardour.h"
#include "levels.h"
#include "rig.h"

#include <glob.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

enum { OCTAVES = 10, LEAD_IN_FRAMES = RATE / 4, MEASURED_FRAMES = 1 << 15, SIDES = 2 };

/// Fainter octaves hold distortion, which a later release may lessen.
static const double depth_db = 30.0;
static const double tolerance_db = 0.25;

typedef struct {
  double db[OCTAVES]; ///< From 20 Hz up.
} Octaves;

/// A second has a line for each side.
static Octaves octaves_of(Sound bounce, size_t line) {
  const Sound part = sound_part(bounce, line / SIDES * RATE + LEAD_IN_FRAMES, MEASURED_FRAMES);
  Spectrum spectrum = spectrum_of(line % SIDES ? part.right : part.left, part.frames, RATE);
  Octaves octaves;
  for (int i = 0; i < OCTAVES; ++i) {
    octaves.db[i] = decibels(sqrt(spectrum_band_power(&spectrum, 20 << i, 40 << i)));
  }
  spectrum_free(&spectrum);
  return octaves;
}

static void expect_octaves(Octaves present, char** text) {
  Octaves stored;
  double loudest = -HUGE_VAL;
  for (int i = 0; i < OCTAVES; ++i) {
    stored.db[i] = strtod(*text, text);
    loudest = fmax(loudest, stored.db[i]);
  }
  assert_between(loudest, -50.0, -1.0);
  const double faintest = loudest - depth_db;
  for (int i = 0; i < OCTAVES; ++i) {
    assert_near(worse(present.db[i], faintest), fmax(stored.db[i], faintest), tolerance_db);
  }
}

static void expect_its_sound(const char* release) {
  const Sound bounce = ardour_export("session");
  char* text = pool_keep(scratch_read("session/octaves.txt").bytes, free);
  assert_at_least(bounce.frames, 11 * RATE);
  for (size_t line = 0; line < bounce.frames / RATE * SIDES; ++line) {
    check_case("%s, second %zu", release, line / SIDES);
    expect_octaves(octaves_of(bounce, line), &text);
  }
  assert_string_equal(text, "\n");
}

/// A later release may add ports, but no line may go. `enabled` follows its automation, whose
/// points are compared in its place.
static void expect_its_settings(const char* release) {
  ardour_save_again("session", NULL);
  const Outcome lost =
      shell_run("facts() {\n"
                "  grep -o -E 'unique-id=\"urn:[^\"]*\"|<Port symbol=.*|b[0-9]+ [01]$' \"$1\" |\n"
                "    grep -v '\"enabled\"'\n"
                "}\n"
                "facts '%s/session.ardour' >before && facts session/session.ardour >after &&\n"
                "{ diff before after | sed -n 's/^<//p'; }",
                release);
  assert_int_equal(lost.status, 0);
  assert_string_equal(lost.out, "");
}

TEST(a_project_of_each_release_opens_with_its_settings_and_its_sound) {
  char pattern[1024];
  snprintf(pattern, sizeof(pattern), "%s/tests/hosts/releases/*", getenv("SOURCE_DIR"));
  glob_t releases;
  assert_int_equal(glob(pattern, 0, NULL, &releases), 0);
  for (size_t i = 0; i < releases.gl_pathc; ++i) {
    shell_expect_success("rm -rf session && cp -R '%s' session", releases.gl_pathv[i]);
    expect_its_sound(releases.gl_pathv[i]);
    expect_its_settings(releases.gl_pathv[i]);
  }
  globfree(&releases);
}

static void save_project(void) {
  const Outcome names =
      shell_expect_success("lv2ls | sed -n 's/^urn:oscillade:/ /p' | tr -d '\\n'");
  ardour_play_scene("release", names.out);
  const Sound bounce = ardour_export("session");
  shell_expect_success("mkdir project && cp -R session/plugins project && sed -E "
                       "'s| origin=\"[^\"]*/| origin=\"|' session/session.ardour "
                       ">project/session.ardour");
  FILE* const file = fopen("project/octaves.txt", "w");
  for (size_t line = 0; line < bounce.frames / RATE * SIDES; ++line) {
    const Octaves octaves = octaves_of(bounce, line);
    for (int i = 0; i < OCTAVES; ++i) {
      fprintf(file, "%7.2f%c", octaves.db[i], i + 1 < OCTAVES ? ' ' : '\n');
    }
  }
  assert_int_equal(fclose(file), 0);
}

TEST(this_version_has_a_project) {
  if (shell_run("test -d \"$SOURCE_DIR/tests/hosts/releases/$VERSION\"").status != 0) {
    save_project();
    shell_expect_success("rm -rf \"$NEW_PROJECT\" && cp -R project \"$NEW_PROJECT\"");
    fail_msg("move %s into tests/hosts/releases", getenv("NEW_PROJECT"));
  }
}

int main(void) {
  const struct CMUnitTest tests[] = {
      host_test(a_project_of_each_release_opens_with_its_settings_and_its_sound),
      host_test(this_version_has_a_project),
  };
  return cmocka_run_group_tests(tests, NULL, NULL);
}
