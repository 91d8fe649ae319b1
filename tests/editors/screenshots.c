// Copyright 2026 The Oscillade authors
// SPDX-License-Identifier: ISC

// Takes a picture of an editor while its plugin runs. scripts/screenshots calls it.
//
//   screenshots PNG SCALE PLUGIN SECONDS SETTINGS [INPUT [FILE [browse|presets|save]]]

#include "editor/editor.h"
#include "feed_link.h"
#include "file_link.h"
#include "host/urids.h"
#include "notify.h"
#include "panels/panels.h"
#include "widgets/browser_sheet.h"

#include <sndfile.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

enum { USUAL_RATE = 48000, STEPS_A_SECOND = 25, SURROUND_PAIRS = 3 };

static void write_atom(LV2UI_Controller rig, uint32_t port, uint32_t size, uint32_t format,
                       const void* atom) {
  (void)size, (void)format;
  instance_send(((Rig*)rig)->instance, port, 0, atom);
}

static void read_input(SNDFILE* file, Sound sound) {
  for (size_t i = 0; i < sound.frames; ++i) {
    float frame[2] = {0};
    if (file) {
      sf_readf_float(file, frame, 1);
    }
    sound.left[i] = frame[0];
    sound.right[i] = frame[1];
  }
}

/// A 5.1 mix of sorts: the sound in front, its middle, that middle turned down, and its sides.
static void spread(Sound pairs[SURROUND_PAIRS]) {
  for (size_t i = 0; i < pairs->frames; ++i) {
    const float middle = 0.5f * (pairs->left[i] + pairs->right[i]);
    pairs[1].left[i] = 1.3f * middle;
    pairs[1].right[i] = 0.2f * middle;
    pairs[2].left[i] = pairs->left[i] - middle;
    pairs[2].right[i] = 0.4f * pairs->right[i];
  }
}

static void run_step(Rig* rig, Sound sound, const Description* plugin, FileLink* link,
                     const FeedLink* feed, Editor* editor) {
  POOL_SCOPE;
  Sound pairs[SURROUND_PAIRS] = {sound, sound_silence(sound.frames), sound_silence(sound.frames)};
  spread(pairs);
  const LV2_Atom_Sequence* const events = run_for_events(rig, plugin, pairs, SURROUND_PAIRS);
  LV2_ATOM_SEQUENCE_FOREACH(events, event) {
    const uint32_t size = lv2_atom_total_size(&event->body);
    if (feed_link_receive(feed, feed->transfer, &event->body, size)) {
      editor_feed(editor, event + 1, event->body.size);
    } else if (file_link_receive(link, link->transfer, &event->body, size)) {
      editor_set_file(editor, &link->state);
    }
  }
  for (size_t i = 0; i < plugin->control_count; ++i) {
    editor_set(editor, plugin->controls[i].port, *rig_control(rig, plugin->controls[i].symbol));
  }
}

static void open_sheet(Editor* editor, const char* name) {
  if (strcmp(name, "browse") == 0) {
    browser_sheet_open(&editor->form);
  } else {
    const Box box =
        bar_layout(&editor->form.layout).parts[strcmp(name, "save") ? BAR_PRESET : BAR_SAVE];
    bar_pointer(&editor->bar,
                &(InputEvent){INPUT_PRESS, .x = box_centre_x(box), .y = box_centre_y(box)});
  }
  while (editor->form.browser.job) {
    editor_advance(editor, editor->form.scene.now);
  }
}

static bool save(Editor* editor, const char* png) {
  const Pixels pixels = editor_pixels(editor);
  cairo_surface_t* const image = cairo_image_surface_create_for_data(
      pixels.bytes, CAIRO_FORMAT_RGB24, pixels.width, pixels.height, 4 * pixels.width);
  const cairo_status_t status = cairo_surface_write_to_png(image, png);
  cairo_surface_destroy(image);
  return status == CAIRO_STATUS_SUCCESS;
}

int main(int argc, char** argv) {
  setenv("CMOCKA_TEST_ABORT", "1", 1); // Outside a test, a failed assertion is otherwise silent
  SF_INFO info = {0};
  SNDFILE* const input = argc > 6 && *argv[6] ? sf_open(argv[6], SFM_READ, &info) : NULL;
  if (argc < 6 || (argc > 6 && *argv[6] && info.channels != 2)) {
    fputs("usage: screenshots PNG SCALE PLUGIN SECONDS SETTINGS [STEREO_INPUT [FILE [SHEET]]]\n",
          stderr);
    return EXIT_FAILURE;
  }
  POOL_SCOPE;
  const int rate = input ? info.samplerate : USUAL_RATE;
  Rig* const rig = rig_new(argv[3], rate, "%s", argv[5]);
  const Description* const plugin = description_find(rig->plugin->uri);
  Editor* const editor = editor_new(plugin, panel_of(plugin), (EditorHost){0});
  const Box size = editor_natural_size(editor);
  const double scale = strtod(argv[2], NULL);
  editor_resize(editor, (int)lround(scale * size.width), (int)lround(scale * size.height));
  FileLink* const link = pool_array(1, sizeof(*link));
  file_link_init(link, plugin->file, &host_urids(rig_host())->map, write_atom, rig);
  FeedLink feed = {0};
  if (panel_of(plugin)->feed) {
    feed = feed_link_new(plugin->control_port, &host_urids(rig_host())->map, write_atom, rig);
  }
  if (argc > 7 && *argv[7]) {
    file_link_choose(link, argv[7]);
  }

  const Sound sound = sound_silence((size_t)rate / STEPS_A_SECOND);
  const long steps = lround(strtod(argv[4], NULL) * STEPS_A_SECOND);
  for (long step = 1; step <= steps; ++step) {
    read_input(input, sound);
    feed_link_advance(&feed, (double)step / STEPS_A_SECOND);
    run_step(rig, sound, plugin, link, &feed, editor);
    editor_advance(editor, (double)step / STEPS_A_SECOND);
  }
  if (argc > 8) {
    open_sheet(editor, argv[8]);
  }
  editor_paint(editor, (Area[MAX_DAMAGED]){0});
  const bool is_saved = save(editor, argv[1]);
  editor_free(editor);
  sf_close(input);
  return is_saved ? EXIT_SUCCESS : EXIT_FAILURE;
}
