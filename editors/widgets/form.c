// Copyright 2026 The Oscillade authors
// SPDX-License-Identifier: ISC

#include "widgets/form.h"

#include "dsp/base/maths.h"

#include <stdio.h>
#include <stdlib.h>
#include <string.h>

static const double figure_seconds = 0.125;

bool form_init(Form* form, const Description* plugin, const Panel* panel, EditorHost host,
               ChangeListener listener) {
  const size_t count = plugin->control_count;
  double* const numbers = calloc(3 * count + 1, sizeof(double));
  void* const state = calloc(1, panel->state_size + 1);
  if (!numbers || !state) {
    free(state);
    free(numbers);
    return false;
  }
  form->panel = panel;
  form->host = host;
  form->listener = listener;
  form->gesture_seconds = numbers + 2 * count;
  form->hover.grip = NO_GRIP;
  form->last_click.seconds = -HUGE_VAL;
  layout_init(&form->layout, plugin, panel);

  Scene* const scene = &form->scene;
  scene->plugin = plugin;
  scene->values = numbers;
  scene->highest = numbers + count;
  scene->box = form->layout.picture;
  scene->colour = panel->colour;
  scene->hot_grip = NO_GRIP;
  scene->damage = &form->damage;
  scene->state = state;
  for (size_t i = 0; i < count; ++i) {
    scene->values[i] = scene->highest[i] = control_accept(&plugin->controls[i], (double)NAN);
  }
  return true;
}

void form_free(Form* form) {
  if (form->panel->release) {
    form->panel->release(&form->scene);
  }
  browser_close(&form->browser);
  stepper_cancel(&form->file_choice.stepper);
  free(form->scene.state);
  free(form->scene.values);
}

void form_damage_all(Form* form) {
  form->is_picture_stale = true;
  damage_add(&form->damage, form->layout.whole);
}

void form_damage_widget(Form* form, const Widget* widget) {
  if (widget) {
    damage_add(&form->damage, box_inset(widget->box, -3.0, -4.0));
  }
}

static void damage_picture(Form* form) {
  form->is_picture_stale = true;
  damage_add(&form->damage, form->layout.picture);
}

bool form_store(Form* form, const Control* control, double value) {
  Scene* const scene = &form->scene;
  const ptrdiff_t index = control - scene->plugin->controls;
  value = control_accept(control, value);
  if (value == scene->values[index]) {
    return false;
  }
  scene->values[index] = value;
  scene->highest[index] = fmax(scene->highest[index], value);
  if (control->is_bypass) {
    scene->is_bypassed = value == 0.0;
    scene->colour = scene->is_bypassed ? COLOUR_MUTED : form->panel->colour;
    form_damage_all(form);
  } else if (!control->is_output) {
    ++form->revision;
    damage_picture(form);
    for (size_t i = 0; i < form->layout.widget_count; ++i) {
      const Widget* const widget = &form->layout.widgets[i];
      form_damage_widget(form, widget->control == control ? widget : NULL);
    }
  }
  return true;
}

void form_store_file(Form* form, const FileStatus* file) {
  form->scene.file = *file;
  ++form->revision;
  FileSummary* const summary = &form->scene.file.summary;
  summary->seconds = (float)clamp((double)summary->seconds, 1e-5, 1e7);
  for (int curve = 0; curve < SUMMARY_CURVES; ++curve) {
    for (float* at = summary->curves[curve]; at < summary->curves[curve] + SUMMARY_POINTS; ++at) {
      *at = isfinite(*at) ? *at : 0.0f;
    }
  }
  form_damage_all(form);
}

void form_show_error(Form* form, const char* text) {
  if (strcmp(form->error, text) != 0) {
    snprintf(form->error, sizeof(form->error), "%s", text);
    form_damage_widget(form, form->focus);
    damage_add(&form->damage, form->layout.footer);
  }
}

void form_clear_error(Form* form) {
  form_show_error(form, "");
}

static const char* why_idle(const Form* form, const Widget* widget) {
  const Panel* const panel = form->panel;
  const char* why = widget->kind == WIDGET_ACTION ? panel->action->why_idle(&form->scene) : NULL;
  for (uint32_t rest = widget->idle_rules; rest && !why; rest &= rest - 1) {
    why = panel->idle_rules[__builtin_ctz(rest)].why(&form->scene);
  }
  return why;
}

static void update_dimming(Form* form) {
  for (size_t i = 0; i < form->layout.widget_count; ++i) {
    Widget* const widget = &form->layout.widgets[i];
    const char* const why = why_idle(form, widget);
    if (why != widget->why_idle) {
      widget->why_idle = why;
      form_damage_widget(form, widget);
      damage_add(&form->damage, form->layout.footer);
    }
  }
}

void form_advance(Form* form, double seconds) {
  Scene* const scene = &form->scene;
  scene->now = seconds;
  scene->figures_are_due = seconds >= form->next_figures;
  if (scene->figures_are_due) {
    form->next_figures = seconds + figure_seconds;
  }
  if (form->panel->advance) {
    form->panel->advance(scene);
  }
  memcpy(scene->highest, scene->values, scene->plugin->control_count * sizeof(double));
  update_dimming(form);
}
