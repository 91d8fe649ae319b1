// Copyright 2026 The Oscillade authors
// SPDX-License-Identifier: ISC

// An editor's life, and the values that it holds.

#include "dsp/base/maths.h"
#include "widgets/editor_private.h"

#include <stdio.h>
#include <stdlib.h>
#include <string.h>

enum { MOST_PIXELS_ACROSS = 8192 };

static const double figure_seconds = 0.125;

Editor* editor_new(const Description* plugin, const Panel* panel, EditorHost host) {
  const size_t count = plugin->control_count;
  Editor* const editor = calloc(1, sizeof(*editor));
  double* const numbers = calloc(3 * count + 1, sizeof(double));
  void* const state = calloc(1, panel->state_size + 1);
  if (!editor || !numbers || !state) {
    free(state);
    free(numbers);
    free(editor);
    return NULL;
  }
  editor->panel = panel;
  editor->host = host;
  editor->gesture_seconds = numbers + 2 * count;
  editor->hover.grip = NO_GRIP;
  editor->last_click.seconds = -HUGE_VAL;
  layout_init(&editor->layout, plugin, panel);
  fonts_init(&editor->fonts);
  session_init(&editor->session, plugin);

  Scene* const scene = &editor->scene;
  scene->plugin = plugin;
  scene->values = numbers;
  scene->highest = numbers + count;
  scene->box = editor->layout.picture;
  scene->colour = panel->colour;
  scene->hot_grip = NO_GRIP;
  scene->damage = &editor->damage;
  scene->state = state;
  for (size_t i = 0; i < count; ++i) {
    scene->values[i] = scene->highest[i] = control_accept(&plugin->controls[i], (double)NAN);
  }
  return editor;
}

void editor_free(Editor* editor) {
  if (!editor) {
    return;
  }
  gestures_advance(editor, HUGE_VAL);
  piano_lift(editor);
  if (editor->panel->release) {
    editor->panel->release(&editor->scene);
  }
  browser_close(&editor->browser);
  stepper_cancel(&editor->file_choice.stepper);
  session_free(&editor->session);
  layer_free(&editor->frame);
  layer_free(&editor->still);
  fonts_free(&editor->fonts);
  free(editor->scene.state);
  free(editor->scene.values);
  free(editor);
}

Box editor_natural_size(const Editor* editor) {
  return editor->layout.natural;
}

void editor_damage_all(Editor* editor) {
  editor->still_is_stale = true;
  damage_add(&editor->damage, editor->layout.whole);
}

void editor_damage_widget(Editor* editor, const Widget* widget) {
  if (widget) {
    damage_add(&editor->damage, box_inset(widget->box, -3.0, -4.0));
  }
}

void editor_resize(Editor* editor, int width, int height) {
  const double across = clamp(width, 1.0, MOST_PIXELS_ACROSS);
  const double down = clamp(height, 1.0, MOST_PIXELS_ACROSS);
  const Box natural = editor->layout.natural;
  const double scale = fmax(0.25, fmin(across / natural.width, down / natural.height));
  layout_arrange(&editor->layout, fmax(natural.width, across / scale),
                 fmax(natural.height, down / scale));
  editor->scene.box = editor->layout.picture;
  if (layer_cover(&editor->frame, editor->layout.whole, scale)) {
    editor_damage_all(editor);
  }
}

static void damage_picture(Editor* editor) {
  editor->still_is_stale = true;
  damage_add(&editor->damage, editor->layout.picture);
}

bool editor_store(Editor* editor, const Control* control, double value) {
  Scene* const scene = &editor->scene;
  const ptrdiff_t index = control - scene->plugin->controls;
  value = control_accept(control, value);
  if (value == scene->values[index]) {
    return false;
  }
  scene->values[index] = value;
  scene->highest[index] = fmax(scene->highest[index], value);
  if (control->is_bypass) {
    scene->is_bypassed = value == 0.0;
    scene->colour = scene->is_bypassed ? COLOUR_MUTED : editor->panel->colour;
    editor_damage_all(editor);
  } else if (!control->is_output) {
    editor->session.is_stale = true;
    damage_picture(editor);
    for (size_t i = 0; i < editor->layout.widget_count; ++i) {
      const Widget* const widget = &editor->layout.widgets[i];
      editor_damage_widget(editor, widget->control == control ? widget : NULL);
    }
  }
  return true;
}

void editor_set(Editor* editor, uint32_t port, float value) {
  const Description* const plugin = editor->scene.plugin;
  for (size_t i = 0; i < plugin->control_count; ++i) {
    if (plugin->controls[i].port == port) {
      editor_store(editor, &plugin->controls[i], (double)value);
    }
  }
}

void editor_set_file(Editor* editor, const FileStatus* file) {
  editor->scene.file = *file;
  editor->session.is_stale = true;
  FileSummary* const summary = &editor->scene.file.summary;
  summary->seconds = (float)clamp((double)summary->seconds, 1e-5, 1e7);
  for (int curve = 0; curve < SUMMARY_CURVES; ++curve) {
    for (float* at = summary->curves[curve]; at < summary->curves[curve] + SUMMARY_POINTS; ++at) {
      *at = isfinite(*at) ? *at : 0.0f;
    }
  }
  editor_damage_all(editor);
}

void editor_feed(Editor* editor, const void* bytes, uint32_t size) {
  if (editor->panel->feed) {
    editor->panel->feed(&editor->scene, bytes, size);
  }
}

void editor_complain(Editor* editor, const char* text) {
  if (strcmp(editor->complaint, text) != 0) {
    snprintf(editor->complaint, sizeof(editor->complaint), "%s", text);
    editor_damage_widget(editor, editor->focus);
    damage_add(&editor->damage, editor->layout.footer);
  }
}

static void run_action(Editor* editor) {
  ActionSetting settings[MOST_ACTION_SETTINGS];
  const size_t count = editor->panel->action->settings(&editor->scene, settings);
  for (size_t i = 0; i < count; ++i) {
    gesture_set(editor, description_control(editor->scene.plugin, settings[i].symbol),
                settings[i].value);
  }
}

void editor_activate(Editor* editor, const Widget* widget) {
  if (widget->kind == WIDGET_FILE) {
    file_choice_browse(editor);
  } else if (widget->kind == WIDGET_ACTION) {
    if (!widget->why_idle) {
      run_action(editor);
    }
  } else if (widget->kind == WIDGET_BUTTON) {
    gesture_set(editor, widget->control, 1.0);
  } else {
    const double next = editor_value(editor, widget->control) + 1.0;
    gesture_set(editor, widget->control,
                next > widget->control->maximum ? widget->control->minimum : next);
  }
}

bool editor_input(Editor* editor, const InputEvent* input) {
  editor->session.is_new_input = true;
  if (input->kind == INPUT_KEY) {
    return bar_key(editor, input) ||
           (editor->sheet ? editor->sheet->take_key : keyboard_input)(editor, input);
  }
  if (input->kind == INPUT_KEYBOARD_LOST) {
    keyboard_focus(editor, NULL);
  } else if (input->kind == INPUT_DROP) {
    editor_complain(editor, "");
    editor_close_sheet(editor);
    editor_send_file(editor, input->path);
  } else if (editor->frame.surface) {
    piano_input(editor, input);
    pointer_input(editor, input);
  }
  return true;
}

static const char* why_idle(const Editor* editor, const Widget* widget) {
  const Panel* const panel = editor->panel;
  const char* why = widget->kind == WIDGET_ACTION ? panel->action->why_idle(&editor->scene) : NULL;
  for (uint32_t rest = widget->idle_rules; rest && !why; rest &= rest - 1) {
    why = panel->idle_rules[__builtin_ctz(rest)].why(&editor->scene);
  }
  return why;
}

static void update_dimming(Editor* editor) {
  for (size_t i = 0; i < editor->layout.widget_count; ++i) {
    Widget* const widget = &editor->layout.widgets[i];
    const char* const why = why_idle(editor, widget);
    if (why != widget->why_idle) {
      widget->why_idle = why;
      editor_damage_widget(editor, widget);
      damage_add(&editor->damage, editor->layout.footer);
    }
  }
}

void editor_advance(Editor* editor, double seconds) {
  Scene* const scene = &editor->scene;
  // After a stall, the plugin must still get the time to see a trigger.
  gestures_advance(editor, clamp(seconds - scene->now, 0.0, 0.1));
  scene->now = seconds;
  scene->figures_are_due = seconds >= editor->next_figures;
  if (scene->figures_are_due) {
    editor->next_figures = seconds + figure_seconds;
  }
  if (editor->panel->advance) {
    editor->panel->advance(scene);
  }
  memcpy(scene->highest, scene->values, scene->plugin->control_count * sizeof(double));
  update_dimming(editor);
  piano_advance(editor);
  file_choice_advance(editor);
  bar_advance(editor);
  if (editor->sheet && editor->sheet->advance) {
    editor->sheet->advance(editor);
  }
}

bool editor_wants_keyboard(const Editor* editor) {
  return editor->has_keyboard;
}
