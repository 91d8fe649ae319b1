// Copyright 2026 The Oscillade authors
// SPDX-License-Identifier: ISC

// The editors' binary on a private X server: the pixels that it has the server move.

#include "child.h"
#include "host/urids.h"
#include "lv2/vocabulary.h"
#include "pictures/dynamics.h"
#include "rig.h"
#include "ui_host.h"

TEST(a_history_that_the_server_scrolls_is_the_one_that_was_drawn) {
  Urids* const urids = host_urids(rig_host());
  Driver* const reference = driver_new(plugin_called("limiter"), 0.8);
  Ui* const ui = ui_open(reference->plugin, ui_parent_new(1100, 800), 0.8f);
  AWAIT(ui_idle(ui) &&
        desktop_shows(ui->window, reference, &reference->editor->form.layout.header));
  assert_int_equal(ui->message.atom.type, urids_map(urids, EDITOR_WATCH_URI));
  for (int step = 1; step <= 20; ++step) {
    const float input = 0.15f * (float)step;
    const struct {
      LV2_Atom atom;
      uint32_t channels;
      float seconds;
      Levels levels;
    } feed = {{sizeof(feed) - sizeof(LV2_Atom), urids_map(urids, EDITOR_FEED_URI)},
              1,
              0.05f,
              {input, 0.5f * input, 1.0f / (float)step}};
    ui->descriptor->port_event(ui->handle, reference->plugin->notify_port, sizeof(feed),
                               urids_map(urids, LV2_ATOM__eventTransfer), &feed);
    editor_feed(reference->editor, &feed.channels, feed.atom.size);
    assert_true(ui_idle(ui));
  }
  Grip grips[MAX_GRIPS];
  dynamics_grips(&reference->editor->form.scene, grips);
  Box lanes = reference->editor->form.layout.picture;
  lanes.width = grips[0].box.x - lanes.x;
  form_damage_all(&reference->editor->form);
  AWAIT(ui_idle(ui) && desktop_shows(ui->window, reference, &lanes));
  ui_close(ui);
}

int main(void) {
  const struct CMUnitTest tests[] = {
      POOLED(a_history_that_the_server_scrolls_is_the_one_that_was_drawn),
  };
  return cmocka_run_group_tests(tests, ui_desktop_enter, ui_desktop_leave);
}
