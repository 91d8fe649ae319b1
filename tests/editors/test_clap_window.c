// Copyright 2026 The Oscillade authors
// SPDX-License-Identifier: ISC

// The editors as CLAP, on a private X server.

#include "child.h"
#include "clap_rig.h"
#include "pictures/dynamics.h"
#include "scratch.h"
#include "signals.h"
#include "ui_host.h"

#include <stdio.h>
#include <string.h>

typedef struct {
  ClapRig* rig;
  const clap_plugin_gui_t* gui;
  Driver* reference; ///< The same editor with no window
  Window parent;
  Window window;
} Opened;

static Window child_of(Window parent) {
  Window* children = NULL;
  unsigned count = 0;
  XQueryTree(desktop_display(), parent, &(Window){0}, &(Window){0}, &children, &count);
  const Window child = count > 0 ? children[0] : None;
  XFree(children);
  return child;
}

static bool tick(const Opened* opened) {
  const clap_plugin_timer_support_t* const timer =
      clap_rig_extension(opened->rig, CLAP_EXT_TIMER_SUPPORT);
  timer->on_timer(opened->rig->plugin, 0);
  return true;
}

static void await_reference(const Opened* opened) {
  AWAIT(tick(opened) && desktop_shows(opened->window, opened->reference,
                                      &opened->reference->editor->form.layout.whole));
}

static Opened open_editor(const char* name) {
  ClapRig* const rig = clap_rig_new(name);
  Opened opened = {.rig = rig,
                   .gui = clap_rig_extension(rig, CLAP_EXT_GUI),
                   .reference = driver_new(plugin_called(name), 1.0)};
  uint32_t width = 0;
  uint32_t height = 0;
  assert_false(opened.gui->create(rig->plugin, CLAP_WINDOW_API_X11, true));
  assert_true(opened.gui->create(rig->plugin, CLAP_WINDOW_API_X11, false));
  assert_true(opened.gui->set_scale(rig->plugin, 1.0));
  assert_true(opened.gui->get_size(rig->plugin, &width, &height));
  assert_false(opened.gui->show(rig->plugin) || opened.gui->set_parent(rig->plugin, NULL));
  tick(&opened);
  opened.parent = ui_parent_new((int)width, (int)height);
  assert_true(opened.gui->set_parent(
      rig->plugin, &(clap_window_t){.api = CLAP_WINDOW_API_X11, .x11 = opened.parent}));
  assert_true(opened.gui->show(rig->plugin));
  AWAIT((opened.window = child_of(opened.parent)));
  AWAIT(tick(&opened) && desktop_shows(opened.window, opened.reference,
                                       &opened.reference->editor->form.layout.header));
  assert_int_equal(desktop_size(opened.window).width, width);
  return opened;
}

/// The editor takes it at its next tick. A motion is laid out as a button's event is.
static void send_pointer(const Opened* opened, int type, unsigned button, Box box, int up) {
  const double scale = opened->reference->editor->frame.scale;
  XSendEvent(desktop_display(), opened->window, False, NoEventMask,
             &(XEvent){.xbutton = {type, .window = opened->window, .button = button,
                                   .x = (int)(scale * box_centre_x(box)),
                                   .y = (int)(scale * box_centre_y(box)) - up}});
  XSync(desktop_display(), False);
}

TEST(each_opens_tells_the_host_nothing_and_leaves_nothing_behind) {
  const int descriptors = open_descriptors();
  for (const char* const* name = clap_rig_names(); *name; ++name) {
    POOL_SCOPE;
    const Opened opened = open_editor(*name);
    clap_rig_flush(opened.rig);
    assert_int_equal(opened.rig->out.count + opened.rig->dirty_marks, 0);
    assert_true(opened.gui->hide(opened.rig->plugin));
    if (name[1]) { // The last goes with its plugin
      opened.gui->destroy(opened.rig->plugin);
      assert_false(opened.rig->has_timer);
      AWAIT(!child_of(opened.parent));
    }
  }
  assert_int_equal(open_descriptors(), descriptors);
}

TEST(it_follows_the_hosts_values_and_a_loaded_state) {
  const Opened opened = open_editor("saw");
  const ClapState* const before = clap_rig_save(opened.rig);
  const double usual = clap_rig_value(opened.rig, "freq");
  clap_rig_set(opened.rig, "freq", 123.0);
  driver_set(opened.reference, "freq", 123.0);
  await_reference(&opened);
  assert_true(clap_rig_load(opened.rig, before->bytes, before->size));
  driver_set(opened.reference, "freq", usual);
  await_reference(&opened);
  clap_rig_flush(opened.rig);
  assert_int_equal(opened.rig->out.count, 0);
}

/// Flushes as often as the plugin asks, with room for one event each time.
static bool has_ended_gesture(const Opened* opened) {
  ClapRig* const rig = opened->rig;
  while (rig->flush_requests > 0) {
    rig->flush_requests = 0;
    rig->out.room = rig->out.count + 1;
    clap_rig_flush(rig);
  }
  return rig->out.count > 0 &&
         rig->out.events[rig->out.count - 1].header.type == CLAP_EVENT_PARAM_GESTURE_END;
}

/// Returns the last value.
static double assert_one_gesture(const ClapRig* rig, const char* symbol) {
  assert_at_least(rig->out.count, 3);
  for (uint32_t i = 0; i < rig->out.count; ++i) {
    assert_int_equal(rig->out.events[i].gesture.param_id, clap_rig_id(rig, symbol));
    assert_int_equal(rig->out.events[i].header.type, i == 0 ? CLAP_EVENT_PARAM_GESTURE_BEGIN
                                                     : i + 1 < rig->out.count
                                                         ? CLAP_EVENT_PARAM_VALUE
                                                         : CLAP_EVENT_PARAM_GESTURE_END);
  }
  return rig->out.events[rig->out.count - 2].value.value;
}

TEST(a_drag_is_one_gesture_even_if_the_hosts_queue_is_full_or_the_editor_closes) {
  for (int closes = 0; closes < 2; ++closes) {
    POOL_SCOPE;
    const Opened opened = open_editor("sine");
    ClapRig* const rig = opened.rig;
    const Box knob = driver_widget(opened.reference, "freq")->box;
    const double before = clap_rig_value(rig, "freq");
    send_pointer(&opened, ButtonPress, Button1, knob, 0);
    send_pointer(&opened, MotionNotify, 0, knob, 30);
    AWAIT(tick(&opened) && clap_rig_value(rig, "freq") > before);
    rig->out.room = 0;
    clap_rig_flush(rig);
    if (closes) {
      opened.gui->destroy(rig->plugin);
    } else {
      assert_false(has_ended_gesture(&opened));
      send_pointer(&opened, ButtonRelease, Button1, knob, 30);
    }
    AWAIT(tick(&opened) && has_ended_gesture(&opened));
    assert_near(assert_one_gesture(rig, "freq"), clap_rig_value(rig, "freq"), 0);
  }
}

TEST(a_click_between_two_blocks_still_presses_a_trigger) {
  const Opened opened = open_editor("sweep");
  ClapRig* const rig = opened.rig;
  const Control* trigger = opened.reference->plugin->controls;
  while (trigger->kind != CONTROL_TRIGGER) {
    ++trigger;
  }
  const Box button = driver_widget(opened.reference, trigger->symbol)->box;
  send_pointer(&opened, ButtonPress, Button1, button, 0);
  send_pointer(&opened, ButtonRelease, Button1, button, 0);
  AWAIT(tick(&opened) && rig->flush_requests >= 4); // A touch, two values, and the letting go
  clap_rig_activate(rig, 48000.0);
  const Sound sound = sound_silence(64);
  clap_rig_run(rig, sound, sound);
  clap_rig_run(rig, sound, sound);
  assert_near(assert_one_gesture(rig, trigger->symbol), 0.0, 0);
  assert_near(rig->out.events[1].value.value, 1.0, 0);
}

TEST(a_file_is_chosen_shown_and_marks_the_project) {
  static const char tune[] = "-SE\na: 200+10/20\n0:00 a\n0:10 a\n";
  scratch_write("a.sbg", tune, strlen(tune));
  scratch_write("b.sbg", tune, strlen(tune));
  const Opened opened = open_editor("sequence");
  char path[FILE_PATH_BYTES];
  snprintf(path, sizeof(path), "%s/a.sbg", scratch_folder());
  clap_rig_choose(opened.rig, path);
  editor_set_file(opened.reference->editor, clap_rig_file(opened.rig));
  await_reference(&opened);
  FOR_EACH_WIDGET(widget, opened.reference) {
    if (widget->kind == WIDGET_FILE) {
      send_pointer(&opened, ButtonPress, Button5, widget->box, 0); // The wheel goes to the next
    }
  }
  AWAIT(tick(&opened) && strstr(clap_rig_file(opened.rig)->path, "/b.sbg"));
  assert_int_equal(opened.rig->dirty_marks, 2);
  assert_near(clap_rig_file(opened.rig)->summary.seconds, 600.0, 0.01);
}

TEST(the_feed_is_drawn_while_the_window_shows) {
  const Opened opened = open_editor("limiter");
  const Exchange* const exchange = opened.rig->plugin->plugin_data;
  const Sound noise = signal_noise(2400, 2.0, 1);
  clap_rig_activate(opened.rig, 48000.0);
  clap_rig_run(opened.rig, noise, sound_silence(noise.frames)); // The feed starts after this
  for (int block = 0; block < 20; ++block) {
    clap_rig_run(opened.rig, noise, sound_silence(noise.frames));
    unsigned slot = 0;
    assert_true(queue_front(&exchange->feed_queue, &slot));
    editor_feed(opened.reference->editor, exchange->feed[slot].words, exchange->feed[slot].size);
    tick(&opened);
  }
  Grip grips[MAX_GRIPS];
  dynamics_grips(&opened.reference->editor->form.scene, grips);
  Box lanes = opened.reference->editor->form.layout.picture;
  lanes.width = grips[0].box.x - lanes.x;
  form_damage_all(&opened.reference->editor->form);
  AWAIT(tick(&opened) && desktop_shows(opened.window, opened.reference, &lanes));

  opened.gui->hide(opened.rig->plugin);
  const Sound rest = sound_silence(3 * (size_t)48000);
  clap_rig_run(opened.rig, rest, rest);
  assert_int_equal(queue_length(&exchange->feed_queue), 0);
}

int main(void) {
  const struct CMUnitTest tests[] = {
      POOLED(each_opens_tells_the_host_nothing_and_leaves_nothing_behind),
      POOLED(it_follows_the_hosts_values_and_a_loaded_state),
      POOLED(a_drag_is_one_gesture_even_if_the_hosts_queue_is_full_or_the_editor_closes),
      POOLED(a_click_between_two_blocks_still_presses_a_trigger),
      POOLED(a_file_is_chosen_shown_and_marks_the_project),
      POOLED(the_feed_is_drawn_while_the_window_shows),
  };
  return cmocka_run_group_tests(tests, ui_desktop_enter, ui_desktop_leave);
}
