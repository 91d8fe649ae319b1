// Copyright 2026 The Oscillade authors
// SPDX-License-Identifier: ISC

// The editors' binary on a private X server: its life cycle and its size. Xlib's default handler is
// in force, so an X error that got through would end the test.

#include "child.h"
#include "ui_host.h"

#include <X11/Xatom.h>
#include <stdlib.h>
#include <string.h>

TEST(two_hundred_openings_five_at_a_time_with_nan_from_the_host_leave_nothing_behind) {
  enum { OPENINGS = 200, AT_ONCE = 5 };
  const Window parent = ui_parent_new(1100, 800);
  const int descriptors = open_descriptors();
  Ui* open[AT_ONCE] = {0};
  for (size_t i = 0; i < OPENINGS + AT_ONCE; ++i) {
    Ui** const slot = &open[i % AT_ONCE];
    if (*slot) {
      assert_true(ui_idle(*slot));
      assert_at_most((*slot)->writes, 1); // patch:Get, or the request for a feed
      ui_close(*slot);
    }
    *slot = i < OPENINGS ? ui_open(&descriptions[i % description_count], parent, 0.8f) : NULL;
    for (uint32_t port = 0; *slot && port < MAX_PORTS; ++port) {
      ui_set(*slot, port, NAN);
    }
  }
  assert_int_equal(open_descriptors(), descriptors);
}

TEST(editors_side_by_side_each_show_their_own_values) {
  Ui* uis[3];
  Driver* references[3];
  const Description* const plugin = plugin_called("saw");
  for (int i = 0; i < 3; ++i) {
    references[i] = driver_new(plugin, 1.0);
    const Pixels size = editor_pixels(references[i]->editor);
    const Window parent = ui_parent_new(size.width, size.height);
    XMoveWindow(desktop_display(), parent, size.width * (i % 2), size.height * (i / 2));
    uis[i] = ui_open(plugin, parent, 1.0f);
    ui_set(uis[i], description_control(plugin, "freq")->port, 100.0f * (float)(i + 1));
    driver_set(references[i], "freq", 100.0 * (i + 1));
  }
  for (int i = 0; i < 3; ++i) {
    ui_await(uis[i], references[i]);
    ui_close(uis[i]);
  }
}

TEST(the_parent_may_be_destroyed_first_or_before_the_opening) {
  const Window parent = ui_parent_new(1100, 800);
  Ui* const ui = ui_open(plugin_called("sequence"), parent, 1.0f);
  assert_true(ui_idle(ui));
  XDestroyWindow(desktop_display(), parent);
  XSync(desktop_display(), False);
  const LV2UI_Show_Interface* const shower = ui->descriptor->extension_data(LV2_UI__showInterface);
  shower->show(ui->handle); // It has yet to hear of it, so this is an X error
  AWAIT(!ui_idle(ui));
  ui->descriptor->port_event(NULL, 0, sizeof(float), 0, &(float){0}); // As jalv may by then
  ui_close(ui);

  Ui* const late = ui_open(plugin_called("sine"), parent, 1.0f);
  assert_null(late->handle);
  assert_non_null(strstr(late->logged, "window is gone"));
  ui_close(late);
}

TEST(a_connection_that_the_server_cuts_ends_only_the_editor) {
  Ui* const ui = ui_open(plugin_called("limiter"), ui_parent_new(1100, 800), 1.0f);
  assert_true(ui_idle(ui));
  XKillClient(desktop_display(), ui->window);
  XSync(desktop_display(), False);
  assert_false(ui_idle(ui));
  ui_close(ui);
}

TEST(with_no_display_it_refuses_and_says_so) {
  char* const display = pool_keep(strdup(DisplayString(desktop_display())), free);
  unsetenv("DISPLAY");
  Ui* const ui = ui_open(plugin_called("sine"), None, 1.0f);
  setenv("DISPLAY", display, true);
  assert_null(ui->handle);
  assert_non_null(strstr(ui->logged, "no X display"));
  ui_close(ui);
}

TEST(the_scale_is_the_hosts_or_else_the_desktops_and_it_follows_a_resize) {
  static const char resources[] = "Xft.antialias:\t1\nXft.dpi:\t144\n";
  Display* const display = desktop_display();
  XChangeProperty(display, DefaultRootWindow(display), XA_RESOURCE_MANAGER, XA_STRING, 8,
                  PropModeReplace, (const unsigned char*)resources, sizeof(resources) - 1);
  Driver* const reference = driver_new(plugin_called("sine"), 1.0);
  FOR_EACH(scale, 2.0, 0.0) {
    const Window parent = ui_parent_new(2200, 1600);
    Ui* const ui = ui_open(reference->plugin, parent, (float)scale);
    assert_near(desktop_size(ui->window).width,
                editor_natural_size(reference->editor).width * (scale > 0.0 ? scale : 1.5), 0.5);
    ui_await(ui, reference);
    XResizeWindow(display, scale > 0.0 ? ui->window : parent, 1111, 555);
    AWAIT(ui_idle(ui) && desktop_size(ui->window).width == 1111);
    ui_await(ui, reference);
    ui_close(ui);
  }
  XDeleteProperty(display, DefaultRootWindow(display), XA_RESOURCE_MANAGER);
}

int main(void) {
  const struct CMUnitTest tests[] = {
      POOLED(two_hundred_openings_five_at_a_time_with_nan_from_the_host_leave_nothing_behind),
      POOLED(editors_side_by_side_each_show_their_own_values),
      POOLED(the_parent_may_be_destroyed_first_or_before_the_opening),
      POOLED(a_connection_that_the_server_cuts_ends_only_the_editor),
      POOLED(with_no_display_it_refuses_and_says_so),
      POOLED(the_scale_is_the_hosts_or_else_the_desktops_and_it_follows_a_resize),
  };
  return cmocka_run_group_tests(tests, ui_desktop_enter, ui_desktop_leave);
}
