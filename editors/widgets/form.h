// Copyright 2026 The Oscillade authors
// SPDX-License-Identifier: ISC

// A plugin's controls as widgets: their values and places, and what the user is doing to them.
// The modules of this folder work on it, and know nothing of the bar or the editor around it.

#pragma once

#include "browser/browser.h"
#include "browser/stepper.h"
#include "widgets/browser_layout.h"
#include "widgets/layout.h"
#include "window/input.h"

enum { ENTRY_BYTES = 24 };

typedef struct {
  void* context;
  void (*write)(void* context, uint32_t port, float value);
  void (*touch)(void* context, uint32_t port, bool is_held);
  bool (*send_file)(void* context, const char* path); ///< Returns false if the host cannot
  void (*send_midi)(void* context, const uint8_t* bytes, uint32_t size); ///< One whole message
} EditorHost;

/// Hears of each of the user's changes just before it is made.
typedef struct {
  void* context;
  void (*on_gesture)(void* context, const Control* control);
  void (*on_value)(void* context, const Control* control, double value);
  void (*on_file)(void* context, const char* path);
} ChangeListener;

/// What is under the pointer.
typedef struct {
  const Widget* widget; ///< Or NULL
  int part;             ///< A choice, a FilePart or a NumberPart
  int grip;             ///< Or NO_GRIP
  bool is_picture;
} PointerTarget;

typedef struct {
  const Control* control; ///< Or NULL
  double rightwards;
  double upwards;
  double position; ///< Not rounded, so that slow moves add up
} DragAxis;

typedef struct {
  bool is_active;
  bool has_moved;
  double x;
  double y;
  DragAxis axes[2];
} Drag;

typedef struct {
  double seconds;
  double x;
  double y;
  bool was_on_sheet;
} Click;

/// For the line at the foot.
typedef struct {
  const char* subject; ///< Or empty
  const char* text;
  bool is_alert;
} Help;

/// Something that covers the picture and the cards for a while. Each call gets the sheet's state.
typedef struct {
  void (*draw)(const void* state, Painter* painter);
  void (*advance)(void* state);                           ///< Or NULL
  bool (*take_key)(void* state, const InputEvent* input); ///< False for a key that is the host's
  void (*take_pointer)(void* state, const InputEvent* input, bool is_double);
  Help (*help)(const void* state);
  void (*close)(void* state); ///< Or NULL
  bool floats;                ///< It is small, and they stay in view around it
} Sheet;

typedef struct {
  long first_row; ///< Of those in view
  BrowserPart hot_part;
  long hot_row; ///< Or -1
  bool holds_thumb;
  double thumb_offset; ///< From its middle down to the pointer
  double waiting_since;
  bool is_slow; ///< The folder is taking a while to read
} BrowserView;

typedef struct {
  Stepper stepper;
  char sent[FILE_PATH_BYTES]; ///< The last path that went to the plugin
  double awaited_until;       ///< Or 0 once the plugin has answered
} FileChoice;

typedef struct {
  const Panel* panel;
  EditorHost host;
  ChangeListener listener;
  Scene scene;
  Layout layout;
  double* gesture_seconds; ///< Left to each control's gesture: 0 with none, infinity while held
  double next_figures;
  unsigned revision; ///< Changes whenever a setting or the file may have

  const Sheet* sheet; ///< Or NULL
  void* sheet_state;  ///< Likewise
  Browser browser;
  BrowserView browser_view;
  FileChoice file_choice;

  PointerTarget hover;
  bool is_pointer_outside;
  Drag drag;
  Click last_click;
  const Widget* focus; ///< Or NULL
  bool has_keyboard;
  bool keys_came_last; ///< So the help is for the focus, wherever the pointer rests
  bool is_typing;      ///< Into the focus
  char entry[ENTRY_BYTES];
  char error[200]; ///< Shown in place of help, until the user does something else

  Damage damage;
  bool is_picture_stale; ///< The panel's draw() would now give something else
} Form;

/// Takes zeroed memory, which must not move. Returns false if memory runs out.
bool form_init(Form* form, const Description* plugin, const Panel* panel, EditorHost host,
               ChangeListener listener);
void form_free(Form* form);

static inline double form_value(const Form* form, const Control* control) {
  return form->scene.values[control - form->scene.plugin->controls];
}

/// Whether the file's field has that part at present.
static inline bool form_has_file_part(const Form* form, FilePart part) {
  return part == FILE_NAME || *form->scene.file.path ||
         (part == FILE_CLEAR && scene_plays_file(&form->scene));
}

/// Tells the host nothing. Returns whether the value is new.
bool form_store(Form* form, const Control* control, double value);
void form_store_file(Form* form, const FileStatus* file);

/// Moves the picture on to that time, and dims the controls that have no effect.
void form_advance(Form* form, double seconds);

/// `widget` may be NULL.
void form_damage_widget(Form* form, const Widget* widget);
void form_damage_all(Form* form);

void form_show_error(Form* form, const char* text);
void form_clear_error(Form* form);
