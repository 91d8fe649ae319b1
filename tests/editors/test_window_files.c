// Copyright 2026 The Oscillade authors
// SPDX-License-Identifier: ISC

// The editors' binary on a private X server: files that are dropped on it, or typed into its
// browser.

#include "child.h"
#include "file_link.h"
#include "host/urids.h"
#include "notify.h"
#include "scratch.h"
#include "ui_host.h"
#include "window/file_uri.h"

#include <X11/Xatom.h>
#include <X11/keysym.h>
#include <stdio.h>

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
      POOLED(
          a_dropped_file_reaches_the_plugin_whose_answer_is_drawn_and_which_otherwise_sends_nothing),
      POOLED(a_path_that_is_typed_into_the_browser_goes_to_the_plugin),
      POOLED(only_a_file_on_this_machine_is_taken_from_a_drop),
  };
  return cmocka_run_group_tests(tests, ui_desktop_enter, ui_desktop_leave);
}
