// Copyright 2026 The Oscillade authors
// SPDX-License-Identifier: ISC

// The analyzer's feed and picture, with the real plugin behind its editor.

#include "driver.h"
#include "feed_link.h"
#include "host/urids.h"
#include "notify.h"
#include "pictures/live_spectrum.h"
#include "signals.h"

#include <string.h>

enum { RATE = 48000, STEP_FRAMES = RATE / 25 };

typedef struct {
  Driver* driver;
  Rig* rig;
  FeedLink link;
  AnalysisMessage last;
  int messages;
  char texts[4096];
} Analyzing;

static void write_atom(LV2UI_Controller rig, uint32_t port, uint32_t size, uint32_t format,
                       const void* atom) {
  (void)size, (void)format;
  instance_send(((Rig*)rig)->instance, port, 0, atom);
}

static Analyzing* open_analyzer(void) {
  Analyzing* const self = pool_array(1, sizeof(*self));
  const Description* const plugin = plugin_called("analyzer");
  self->rig = rig_new("analyzer", RATE, " ");
  self->driver = driver_new(plugin, 1.0);
  self->link =
      feed_link_new(plugin->control_port, &host_urids(rig_host())->map, write_atom, self->rig);
  return self;
}

static void play(Analyzing* self, Sound sound, bool is_open) {
  for (size_t at = 0; at + STEP_FRAMES <= sound.frames; at += STEP_FRAMES) {
    if (is_open) {
      feed_link_advance(&self->link, (double)self->rig->now / RATE);
    }
    const Sound block = sound_part(sound, at, STEP_FRAMES);
    const LV2_Atom_Sequence* const events =
        run_for_events(self->rig, self->driver->plugin, &block, 1);
    LV2_ATOM_SEQUENCE_FOREACH(events, event) {
      self->messages += analysis_message_read(&self->last, event + 1, event->body.size);
      editor_feed(self->driver->editor, event + 1, event->body.size);
    }
    driver_wait(self->driver, 0.04);
  }
}

/// Half scale, with a third harmonic at -100 dB of that.
static Sound tone(double seconds, double hz) {
  const Sound sound = sound_silence((size_t)(seconds * RATE));
  for (size_t i = 0; i < sound.frames; ++i) {
    const double phase = 2.0 * M_PI * hz * (double)i / RATE;
    sound.left[i] = sound.right[i] = (float)(0.5 * sin(phase) + 0.5e-5 * sin(3.0 * phase));
  }
  return sound;
}

static bool keep_text(void* context, const TextRecord* record) {
  Analyzing* const self = context;
  const size_t used = strlen(self->texts);
  snprintf(self->texts + used, sizeof(self->texts) - used, "%s|", record->text);
  return true;
}

static bool shows(Analyzing* self, const char* text) {
  *self->texts = '\0';
  self->driver->editor->observer = (TextObserver){keep_text, self};
  form_damage_all(&self->driver->editor->form);
  driver_paint(self->driver);
  return strstr(self->texts, text) != NULL;
}

TEST(a_tone_has_its_level_in_the_spectrum_wherever_it_falls) {
  FOR_EACH(hz, 20, 50.2, 440.4, 6000.6) {
    Analyzing* const self = open_analyzer();
    play(self, tone(2.0, hz), true);
    const int point = (int)lround((FEED_POINTS - 1) * log(hz / 10.0) / log(2400.0));
    assert_near(analysis_message_db(&self->last, point), decibels(0.5), 0.02);
    assert_at_most(analysis_message_db(&self->last, FEED_POINTS - 2), -160.0);
  }
}

TEST(the_feed_runs_only_while_an_editor_asks_and_repeats_a_held_picture) {
  Analyzing* const self = open_analyzer();
  play(self, tone(3.0, 1000.0), false);
  rig_set(self->rig, "hold=1");
  assert_int_equal(self->messages, 0);
  play(self, tone(1.0, 2000.0), true);
  assert_true(shows(self, "1000.000|"));
}

TEST(the_cursor_snaps_to_a_harmonic_and_names_it) {
  Analyzing* const self = open_analyzer();
  play(self, tone(3.0, 997.0), true);
  assert_true(shows(self, "997.000|") && shows(self, "\u2212100.0|") &&
              !shows(self, "Harmonic 3:"));
  const Scene* const scene = &self->driver->editor->form.scene;
  const PlotArea plot = live_spectrum_plot(scene, &self->last, scene_body(scene));
  driver_pointer(self->driver, (InputEvent){INPUT_MOVE, plot_x(&plot, 2991.0) + 3.0,
                                            .y = box_centre_y(plot.box)});
  driver_wait(self->driver, 0.04);
  assert_true(shows(self, "Harmonic 3: \u2212100.0 dB") && shows(self, "2.991 kHz") &&
              shows(self, "\u2212106.0 dBFS"));
  driver_pointer(self->driver, (InputEvent){.kind = INPUT_LEAVE});
  driver_wait(self->driver, 0.04);
  assert_false(shows(self, "Harmonic 3:"));
}

TEST(a_message_of_any_bytes_does_no_harm) {
  Analyzing* const self = open_analyzer();
  Dice dice = {1};
  driver_pointer(self->driver, (InputEvent){INPUT_MOVE, 400.0, .y = 350.0});
  for (int round = 0; round < 20; ++round) {
    for (size_t i = 0; i < sizeof(self->last); ++i) {
      ((unsigned char*)&self->last)[i] = (unsigned char)dice_between(&dice, 0.0, 255.9);
    }
    self->last.high_hz = round % 4 ? 24000.0 : self->last.high_hz;
    self->last.figures.harmonic_count %= 2 * LISTED_HARMONICS;
    editor_feed(self->driver->editor, &self->last, sizeof(self->last));
    driver_wait(self->driver, 0.4);
    assert_true(shows(self, "Spectrum|"));
  }
}

int main(void) {
  const struct CMUnitTest tests[] = {
      POOLED(a_tone_has_its_level_in_the_spectrum_wherever_it_falls),
      POOLED(the_feed_runs_only_while_an_editor_asks_and_repeats_a_held_picture),
      POOLED(the_cursor_snaps_to_a_harmonic_and_names_it),
      POOLED(a_message_of_any_bytes_does_no_harm),
  };
  return cmocka_run_group_tests(tests, NULL, NULL);
}
