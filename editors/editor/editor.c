// Copyright 2026 The Oscillade authors
// SPDX-License-Identifier: ISC

#include "editor/editor.h"

#include "dsp/base/maths.h"
#include "widgets/file_choice.h"
#include "widgets/focus.h"
#include "widgets/gestures.h"
#include "widgets/keyboard.h"
#include "widgets/pointer.h"
#include "widgets/sheet.h"

#include <stdlib.h>

enum { MAX_PIXELS_ACROSS = 8192 };

Editor* editor_new(const Description* plugin, const Panel* panel, EditorHost host) {
  Editor* const editor = calloc(1, sizeof(*editor));
  if (!editor ||
      !form_init(&editor->form, plugin, panel, host, session_listener(&editor->bar.session))) {
    free(editor);
    return NULL;
  }
  bar_init(&editor->bar, &editor->form);
  editor->piano.form = &editor->form;
  fonts_init(&editor->fonts);
  return editor;
}

void editor_free(Editor* editor) {
  if (!editor) {
    return;
  }
  gestures_advance(&editor->form, HUGE_VAL);
  piano_lift(&editor->piano);
  bar_free(&editor->bar);
  form_free(&editor->form);
  layer_free(&editor->frame);
  layer_free(&editor->still);
  fonts_free(&editor->fonts);
  free(editor);
}

Box editor_natural_size(const Editor* editor) {
  return editor->form.layout.natural;
}

void editor_resize(Editor* editor, int width, int height) {
  const double across = clamp(width, 1.0, MAX_PIXELS_ACROSS);
  const double down = clamp(height, 1.0, MAX_PIXELS_ACROSS);
  const Box natural = editor->form.layout.natural;
  const double scale = fmax(0.25, fmin(across / natural.width, down / natural.height));
  layout_arrange(&editor->form.layout, fmax(natural.width, across / scale),
                 fmax(natural.height, down / scale));
  editor->form.scene.box = editor->form.layout.picture;
  if (layer_cover(&editor->frame, editor->form.layout.whole, scale)) {
    form_damage_all(&editor->form);
  }
}

void editor_set(Editor* editor, uint32_t port, float value) {
  const Description* const plugin = editor->form.scene.plugin;
  for (size_t i = 0; i < plugin->control_count; ++i) {
    if (plugin->controls[i].port == port) {
      form_store(&editor->form, &plugin->controls[i], (double)value);
    }
  }
}

void editor_set_file(Editor* editor, const FileStatus* file) {
  form_store_file(&editor->form, file);
}

void editor_feed(Editor* editor, const void* bytes, uint32_t size) {
  if (editor->form.panel->feed) {
    editor->form.panel->feed(&editor->form.scene, bytes, size);
  }
}

static void take_pointer(Editor* editor, InputEvent input) {
  input.x /= editor->frame.scale;
  input.y /= editor->frame.scale;
  piano_input(&editor->piano, &input);
  const TrackedEvent tracked = pointer_track(&editor->form, &input);
  if (tracked == TRACKED_USED || bar_pointer(&editor->bar, &input)) {
    return;
  }
  if (input.kind == INPUT_PRESS && editor->piano.is_held) {
    entry_leave(&editor->form); // Playing leaves the computer's keyboard to the host
  } else {
    pointer_act(&editor->form, &input, tracked == TRACKED_DOUBLE_CLICK);
  }
}

bool editor_input(Editor* editor, const InputEvent* input) {
  Form* const form = &editor->form;
  session_note_input(&editor->bar.session);
  if (input->kind == INPUT_KEY) {
    return bar_key(&editor->bar, input) || keyboard_input(form, input);
  }
  if (input->kind == INPUT_KEYBOARD_LOST) {
    focus_set(form, NULL);
  } else if (input->kind == INPUT_DROP) {
    form_clear_error(form);
    sheet_close(form);
    file_choice_send(form, input->path);
  } else if (editor->frame.surface) {
    take_pointer(editor, *input);
  }
  return true;
}

void editor_advance(Editor* editor, double seconds) {
  Form* const form = &editor->form;
  // After a stall, the plugin must still get the time to see a trigger.
  gestures_advance(form, clamp(seconds - form->scene.now, 0.0, 0.1));
  form_advance(form, seconds);
  piano_advance(&editor->piano);
  file_choice_advance(form);
  bar_advance(&editor->bar);
  if (form->sheet && form->sheet->advance) {
    form->sheet->advance(form->sheet_state);
  }
}

Pointer editor_pointer(const Editor* editor) {
  return editor->bar.hot_part > BAR_TITLE ? POINTER_HAND : pointer_shape(&editor->form);
}

bool editor_wants_keyboard(const Editor* editor) {
  return editor->form.has_keyboard;
}
