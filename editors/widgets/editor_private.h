// Copyright 2026 The Oscillade authors
// SPDX-License-Identifier: ISC

// An editor's insides, for the files of this folder and for tests.

#pragma once

#include "bar/bar.h"
#include "bar/session.h"
#include "browser/browser.h"
#include "browser/stepper.h"
#include "widgets/browser_layout.h"
#include "widgets/editor.h"
#include "widgets/layout.h"
#include "widgets/piano.h"

enum { ENTRY_BYTES = 24 };

/// What is under the pointer.
typedef struct {
  const Widget* widget; ///< Or NULL
  int part;             ///< A choice, a FilePart, or 1 for a number's text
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

/// Something that covers the picture and the cards for a while.
typedef struct {
  void (*draw)(const Editor* editor, Painter* painter);
  void (*advance)(Editor* editor);                           ///< Or NULL
  bool (*take_key)(Editor* editor, const InputEvent* input); ///< False for a key that is the host's
  void (*take_pointer)(Editor* editor, const InputEvent* input, double x, double y, bool is_double);
  const char* (*help)(const Editor* editor);
  bool floats; ///< It is small, and they stay in view around it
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

struct Editor {
  const Panel* panel;
  EditorHost host;
  Scene scene;
  Layout layout;
  double* gesture_seconds; ///< What each control's has left: 0 with none, infinity while it is held
  double next_figures;

  const Sheet* sheet; ///< Or NULL
  Browser browser;
  BrowserView browser_view;
  FileChoice file_choice;

  PointerTarget hover;
  bool is_pointer_outside;
  Drag drag;
  Piano piano;
  Click last_click;
  const Widget* focus; ///< Or NULL
  bool has_keyboard;
  bool keys_came_last; ///< So the help is for the focus, wherever the pointer rests
  bool is_typing;      ///< Into the focus
  char entry[ENTRY_BYTES];
  char complaint[200]; ///< Shown in place of help, until the user does something else

  Fonts fonts;
  TextObserver observer;
  Layer frame;
  Layer still; ///< What the panel's draw() gave
  bool still_is_stale;
  Damage damage;

  EditorBar bar;
  BarSession session;
};

static inline double editor_value(const Editor* editor, const Control* control) {
  return editor->scene.values[control - editor->scene.plugin->controls];
}

/// Whether the file's field has that part at present.
static inline bool editor_has_file_part(const Editor* editor, FilePart part) {
  return part == FILE_NAME || *editor->scene.file.path ||
         (part == FILE_CLEAR && scene_plays_file(&editor->scene));
}

// editor.c

/// Returns whether the value is new.
bool editor_store(Editor* editor, const Control* control, double value);
void editor_damage_widget(Editor* editor, const Widget* widget);
void editor_damage_all(Editor* editor);

/// An empty text takes the complaint away.
void editor_complain(Editor* editor, const char* text);

/// As Enter or a click does to a switch, a button or a file.
void editor_activate(Editor* editor, const Widget* widget);

// file_choice.c and browser_sheet.c

/// An empty path takes the file away. NULL stands for a drop that was no file.
void editor_send_file(Editor* editor, const char* path);
void file_choice_browse(Editor* editor);

/// The file that was last sent, until the plugin has answered; and otherwise the plugin's.
const char* file_choice_path(const Editor* editor);

/// To a neighbour of the present file, once its folder is read. Negative steps go back.
void file_choice_step(Editor* editor, int steps);
void file_choice_advance(Editor* editor);

/// As for browser_open().
void browser_sheet_open(Editor* editor, const char* path, bool follows_link);

/// Closes whichever is open.
void editor_close_sheet(Editor* editor);

// gestures.c: every change by the user lies between a touch and its release.

void gesture_hold(Editor* editor, const Control* control);
void gesture_release(Editor* editor, const Control* control);

/// Outside a hold, the gesture lasts a moment longer, so that a run of steps makes one.
void gesture_set(Editor* editor, const Control* control, double value);
void gesture_step(Editor* editor, const Widget* widget, int notches, bool is_fine);
void gestures_advance(Editor* editor, double seconds);

// pointer.c and keyboard.c

void pointer_input(Editor* editor, const InputEvent* input);
void pointer_forget_hover(Editor* editor);
bool keyboard_input(Editor* editor, const InputEvent* input);

/// With NULL, the keyboard goes back to the host.
void keyboard_focus(Editor* editor, const Widget* widget);
void entry_begin(Editor* editor, const Widget* widget);
void entry_cancel(Editor* editor);

/// Returns false, with a complaint, and goes on typing if the entry is wrong.
bool entry_commit(Editor* editor);

/// At a click elsewhere. Returns false if typing goes on: a wrong entry is dropped only once the
/// user has been told why.
bool entry_leave(Editor* editor);

// knob.c, switches.c, file_field.c, browser_drawing.c, header.c and help_line.c

/// How a widget is to look at present.
typedef struct {
  double value;
  Colour colour;
  Colour name_colour;
  Colour value_colour;
  bool is_hot;
  int hot_part; ///< Or -1
} Look;

void draw_number(const Editor* editor, Painter* painter, const Widget* widget, const Look* look);
void draw_choice(const Editor* editor, Painter* painter, const Widget* widget, const Look* look);
void draw_switch(Painter* painter, const Widget* widget, const Look* look);
void draw_button(Painter* painter, const Widget* widget, const Look* look);
void draw_power(Painter* painter, const Widget* widget, const Look* look);
void draw_file(const Editor* editor, Painter* painter, const Widget* widget, const Look* look);
void draw_browser(const Editor* editor, Painter* painter);
void draw_header(const Editor* editor, Painter* painter);
void draw_footer(const Editor* editor, Painter* painter);
