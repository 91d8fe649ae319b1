// Copyright 2026 The Oscillade authors
// SPDX-License-Identifier: ISC

// The editors' binary on a private X server: the MIDI that the synth's keys send.

#include "child.h"
#include "host/urids.h"
#include "rig.h"
#include "ui_host.h"

#include <lv2/midi/midi.h>

/// Whether the last thing that the editor wrote is this message for middle C.
static bool has_sent_note(const Ui* ui, uint8_t status) {
  const uint8_t* const bytes = (const uint8_t*)(&ui->message.atom + 1);
  return ui->message.atom.type == urids_map(host_urids(rig_host()), LV2_MIDI__MidiEvent) &&
         ui->message.atom.size == 3 && bytes[0] == status && bytes[1] == 60;
}

TEST(a_clicked_key_is_midi_whose_note_ends_when_the_window_is_hidden_or_closed) {
  Driver* const reference = driver_new(plugin_called("synth"), 1.0);
  for (int is_hidden = 0; is_hidden < 2; ++is_hidden) {
    Ui* const ui = ui_open(reference->plugin, ui_parent_new(1400, 800), 1.0f);
    const LV2UI_Show_Interface* const shower =
        ui->descriptor->extension_data(LV2_UI__showInterface);
    desktop_point_at(ui->window, reference,
                     piano_key_box(reference->editor->form.layout.piano, 60));
    xdotool("mousedown 1");
    AWAIT(ui_idle(ui) && has_sent_note(ui, LV2_MIDI_MSG_NOTE_ON));
    if (is_hidden) {
      shower->hide(ui->handle);
      assert_true(has_sent_note(ui, LV2_MIDI_MSG_NOTE_OFF));
    }
    ui_close(ui);
    assert_true(has_sent_note(ui, LV2_MIDI_MSG_NOTE_OFF) && ui->writes == 2);
    xdotool("mouseup 1");
  }
}

int main(void) {
  const struct CMUnitTest tests[] = {
      POOLED(a_clicked_key_is_midi_whose_note_ends_when_the_window_is_hidden_or_closed),
  };
  return cmocka_run_group_tests(tests, ui_desktop_enter, ui_desktop_leave);
}
