// Copyright 2026 The Oscillade authors
// SPDX-License-Identifier: ISC

// The editors' binary on a private X server: its life, its size and its files. Xlib's default
// handler is in force, so an X error that got through would end the test.

#include "child.h"
#include "file_link.h"
#include "host/urids.h"
#include "lv2/vocabulary.h"
#include "notify.h"
#include "pictures/dynamics.h"
#include "scratch.h"
#include "ui_host.h"
#include "window/file_uri.h"

#include <X11/Xatom.h>
#include <X11/keysym.h>
#include <fcntl.h>
#include <lv2/midi/midi.h>
#include <stdio.h>
#include <stdlib.h>
#include <unistd.h>

static int start(void** state) {
  const int failure = scratch_enter(state);
  desktop_start();
  // The pointer starts in the middle, where it would light up a control.
  Display* const display = desktop_display();
  XWarpPointer(display, None, DefaultRootWindow(display), 0, 0, 0, 0, DisplayWidth(display, 0) - 1,
               DisplayHeight(display, 0) - 1);
  XSync(display, False);
  return failure;
}

static int stop(void** state) {
  desktop_stop();
  return scratch_leave(state);
}

static int open_descriptors(void) {
  int count = 0;
  for (int descriptor = 0; descriptor < 1024; ++descriptor) {
    count += fcntl(descriptor, F_GETFD) != -1;
  }
  return count;
}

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
    for (uint32_t port = 0; *slot && port < MOST_PORTS; ++port) {
      ui_set(*slot, port, NAN);
    }
  }
  assert_int_equal(open_descriptors(), descriptors);
}

TEST(editors_side_by_side_each_show_their_own_values) {
  Ui* uis[3];
  Driver* twins[3];
  const Description* const plugin = plugin_called("saw");
  for (int i = 0; i < 3; ++i) {
    twins[i] = driver_new(plugin, 1.0);
    const Pixels size = editor_pixels(twins[i]->editor);
    const Window parent = ui_parent_new(size.width, size.height);
    XMoveWindow(desktop_display(), parent, size.width * (i % 2), size.height * (i / 2));
    uis[i] = ui_open(plugin, parent, 1.0f);
    ui_set(uis[i], description_control(plugin, "freq")->port, 100.0f * (float)(i + 1));
    driver_set(twins[i], "freq", 100.0 * (i + 1));
  }
  for (int i = 0; i < 3; ++i) {
    ui_await(uis[i], twins[i]);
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

static Atom atom(const char* name) {
  return XInternAtom(desktop_display(), name, False);
}

static XEvent await_event(Ui* ui, int type) {
  XEvent event;
  AWAIT(ui_idle(ui) && XCheckTypedEvent(desktop_display(), type, &event));
  return event;
}

/// As a file manager does, which knows only the top window and its proxy.
static void drop(Ui* ui, Window top, const char* list) {
  Display* const display = desktop_display();
  const Window source = ui_parent_new(1, 1);
  XSetSelectionOwner(display, atom("XdndSelection"), source, CurrentTime);
  unsigned char* proxy = NULL;
  AWAIT(ui_idle(ui) &&
        XGetWindowProperty(display, top, atom("XdndProxy"), 0, 1, False, XA_WINDOW, &(Atom){0},
                           &(int){0}, &(unsigned long){0}, &(unsigned long){0},
                           &proxy) == Success &&
        proxy);
  assert_memory_equal(proxy, &ui->window, sizeof(Window));
  XFree(proxy);

  XEvent message = {.xclient = {ClientMessage, .window = top, .message_type = atom("XdndPosition"),
                                .format = 32, .data.l = {(long)source}}};
  XSendEvent(display, ui->window, False, NoEventMask, &message);
  const XClientMessageEvent status = await_event(ui, ClientMessage).xclient;
  assert_true(status.message_type == atom("XdndStatus") && (Window)status.data.l[0] == top &&
              status.data.l[1]);
  message.xclient.message_type = atom("XdndDrop");
  XSendEvent(display, ui->window, False, NoEventMask, &message);

  const XSelectionRequestEvent request = await_event(ui, SelectionRequest).xselectionrequest;
  assert_true(request.target == atom("text/uri-list"));
  XChangeProperty(display, request.requestor, request.property, request.target, 8, PropModeReplace,
                  (const unsigned char*)list, (int)strlen(list));
  XSendEvent(display, request.requestor, False, NoEventMask,
             &(XEvent){.xselection = {SelectionNotify, .requestor = request.requestor,
                                      .property = request.property}});
  assert_true(await_event(ui, ClientMessage).xclient.message_type == atom("XdndFinished"));
  XDestroyWindow(display, source);
}

static void ignore_write(LV2UI_Controller controller, uint32_t port, uint32_t size, uint32_t format,
                         const void* buffer) {
  (void)controller, (void)port, (void)size, (void)format, (void)buffer;
}

/// Runs the plugin, and passes its messages to the editor and to `link`. Returns their number.
static int run_plugin(Rig* rig, Ui* ui, FileLink* link) {
  const uint32_t port = description_find(rig->plugin->uri)->notify_port;
  int count = 0;
  for (int block = 0; block < 8; ++block) {
    const Sound silence = sound_silence(64);
    const LV2_Atom_Sequence* const events =
        run_for_events(rig, description_find(rig->plugin->uri), &silence, 1);
    LV2_ATOM_SEQUENCE_FOREACH(events, event) {
      const uint32_t size = lv2_atom_total_size(&event->body);
      ui->descriptor->port_event(ui->handle, port, size - 1, link->transfer, &event->body);
      ui->descriptor->port_event(ui->handle, port, size, link->transfer, &event->body);
      file_link_receive(link, link->transfer, &event->body, size);
      ++count;
    }
  }
  return count;
}

TEST(a_dropped_file_reaches_the_plugin_whose_answer_is_drawn_and_which_otherwise_sends_nothing) {
  static const char text[] = "-SE\na: 200+10/20\n0:00 a\n0:10 a\n";
  scratch_write("my tune%.sbg", text, strlen(text));
  Driver* const reference = driver_new(plugin_called("sequence"), 1.0);
  Rig* const rig = rig_new("sequence", 48000, " ");
  const Window top = ui_parent_new(1100, 800);
  XWarpPointer(desktop_display(), None, top, 0, 0, 0, 0, 2000, 1000);
  Ui* const ui = ui_open(reference->plugin, top, 1.0f);
  FileLink* const link = pool_array(1, sizeof(*link));
  file_link_init(link, reference->plugin->file, &host_urids(rig_host())->map, ignore_write, NULL);
  assert_int_equal(file_patch_read(&link->patch, &ui->message.atom).kind, FILE_MESSAGE_GET);

  static const char* const names[] = {"my%20tune%25.sbg", "missing.sbg"};
  for (size_t i = 0; i < COUNT_OF(names); ++i) {
    char list[256];
    snprintf(list, sizeof(list), "file://%s/%s\r\nfile:///other\r\n", scratch_folder(), names[i]);
    drop(ui, top, list);
    instance_send(rig->instance, link->parameter->control_port, 0, &ui->message.atom);
    assert_at_least(run_plugin(rig, ui, link), 3);
    assert_near(link->state.summary.seconds, 600.0, 0.01);
    assert_int_equal(*link->state.error != '\0', i);
    editor_input(reference->editor, &(InputEvent){INPUT_DROP, .path = link->state.path});
    editor_set_file(reference->editor, &link->state);
    ui_await(ui, reference);
  }
  assert_int_equal(run_plugin(rig, ui, link), 0);
  ui_close(ui);
}

/// Whether the last thing that the editor wrote is this path.
static bool has_sent(Ui* ui, const FileLink* link, const char* path) {
  const FileMessage message = file_patch_read(&link->patch, &ui->message.atom);
  return message.kind == FILE_MESSAGE_SET && message.length == strlen(path) &&
         memcmp(message.path, path, message.length) == 0;
}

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

TEST(a_path_that_is_typed_into_the_browser_goes_to_the_plugin) {
  scratch_write("a.sbg", "", 0);
  scratch_write("caf\u00E9 2.sbg", "", 0);
  Driver* const reference = driver_new(plugin_called("sequence"), 1.0);
  Ui* const ui = ui_open(reference->plugin, ui_parent_new(1100, 800), 1.0f);
  FileLink* const link = pool_array(1, sizeof(*link));
  file_link_init(link, reference->plugin->file, &host_urids(rig_host())->map, ignore_write, NULL);
  KeySym accented[] = {XK_eacute, XK_Eacute};
  XChangeKeyboardMapping(desktop_display(), XKeysymToKeycode(desktop_display(), XK_F12), 2,
                         accented, 1);
  XSync(desktop_display(), False);

  desktop_point_at(ui->window, reference, driver_widget(reference, link->parameter->name)->box);
  xdotool("click 1");
  AWAIT(ui_idle(ui) && desktop_has_focus(ui->window));
  xdotool("key ctrl+w Return");
  xdotool("type %s/caf", scratch_folder());
  xdotool("key eacute space 2 period s b g Return");
  char path[256];
  snprintf(path, sizeof(path), "%s/caf\u00E9 2.sbg", scratch_folder());
  AWAIT(ui_idle(ui) && has_sent(ui, link, path));
  ui_close(ui);
}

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
  Grip grips[MOST_GRIPS];
  dynamics_grips(&reference->editor->form.scene, grips);
  Box lanes = reference->editor->form.layout.picture;
  lanes.width = grips[0].box.x - lanes.x;
  form_damage_all(&reference->editor->form);
  AWAIT(ui_idle(ui) && desktop_shows(ui->window, reference, &lanes));
  ui_close(ui);
}

TEST(only_a_file_on_this_machine_is_taken_from_a_drop) {
  char path[16];
  assert_true(file_uri_first_path("# a\r\nfile://localhost/%C3%A9%2\n", path, sizeof(path)));
  assert_string_equal(path, "/\u00E9%2");
  static const char* const refused[] = {"", "words", "file://elsewhere.invalid/a", "file:///a%00b",
                                        "file:///longer/than/the/room"};
  for (size_t i = 0; i < COUNT_OF(refused); ++i) {
    assert_false(file_uri_first_path(refused[i], path, sizeof(path)));
  }
}

int main(void) {
  const struct CMUnitTest tests[] = {
      POOLED(two_hundred_openings_five_at_a_time_with_nan_from_the_host_leave_nothing_behind),
      POOLED(editors_side_by_side_each_show_their_own_values),
      POOLED(the_parent_may_be_destroyed_first_or_before_the_opening),
      POOLED(a_connection_that_the_server_cuts_ends_only_the_editor),
      POOLED(with_no_display_it_refuses_and_says_so),
      POOLED(the_scale_is_the_hosts_or_else_the_desktops_and_it_follows_a_resize),
      POOLED(
          a_dropped_file_reaches_the_plugin_whose_answer_is_drawn_and_which_otherwise_sends_nothing),
      POOLED(a_path_that_is_typed_into_the_browser_goes_to_the_plugin),
      POOLED(a_clicked_key_is_midi_whose_note_ends_when_the_window_is_hidden_or_closed),
      POOLED(a_history_that_the_server_scrolls_is_the_one_that_was_drawn),
      POOLED(only_a_file_on_this_machine_is_taken_from_a_drop),
  };
  return cmocka_run_group_tests(tests, start, stop);
}
