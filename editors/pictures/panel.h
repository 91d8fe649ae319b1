// Copyright 2026 The Oscillade authors
// SPDX-License-Identifier: ISC

// A plugin's front panel, all that is particular to its editor: colour, layout and picture.

#pragma once

#include "paint/text.h"
#include "pictures/scene.h"

enum { MAX_GRIPS = 8, MAX_ACTION_SETTINGS = 2, MAX_IDLE_RULES = 16 };

/// The drag that takes a knob through its range, in points.
#define KNOB_TRAVEL 240.0

/// A control that a drag moves, and by how much of its travel for each point.
typedef struct {
  const char* symbol; ///< NULL for none
  double rightwards;
  double upwards;
} GripAxis;

/// A part of the picture to drag.
typedef struct {
  Box box;
  GripAxis axes[2];
} Grip;

typedef struct {
  const char* symbol;
  double value;
} ActionSetting;

/// Why something has no effect at present, or NULL if it has one.
typedef const char* (*WhyIdle)(const Scene* scene);

typedef struct {
  const char* controls; ///< Symbols, with spaces between them
  WhyIdle why;
} IdleRule;

/// A button that is no port: it sets other controls. The layout calls it "action".
typedef struct {
  const char* name;
  const char* help;
  size_t (*settings)(Scene* scene, ActionSetting settings[MAX_ACTION_SETTINGS]);
  WhyIdle why_idle;
} Action;

/// Everything but the colour is optional.
typedef struct {
  Colour colour;

  /// Symbols from left to right. `|` starts a new card and `||` a new row, `*` after a symbol makes
  /// its control large, and `a/b` stacks two small ones. Controls that it leaves out follow on a
  /// card of their own. `Title:` names a card, and `symbol=Name` shortens a control's name.
  const char* layout;

  double picture_height; ///< In points, if not the usual
  bool has_piano;        ///< Keys to click under the cards, which send MIDI

  const Action* action;
  const char* no_file;    ///< What plays when there is none
  const char* extensions; ///< Of the files that the browser lists, in lower case: "wav flac"

  size_t state_size; ///< Of `scene->state`, which starts zeroed
  void (*release)(Scene* scene);

  /// What follows from the inputs and the file. It is kept until one of them changes.
  void (*draw)(const Scene* scene, Painter* painter);

  /// Takes a message of the plugin's feed, which may hold anything. The editor asks for the feed if
  /// this is set.
  void (*feed)(Scene* scene, const void* bytes, uint32_t size);

  /// Takes a step in time, and adds to the damage what draw_live() would now draw differently.
  void (*advance)(Scene* scene);
  void (*draw_live)(const Scene* scene, Painter* painter);

  size_t (*grips)(const Scene* scene, Grip grips[MAX_GRIPS]);

  /// The trigger that a click on the picture presses, away from any grip.
  const char* click;
  const char* click_help;

  /// A control is dimmed by the first of these that gives a reason.
  IdleRule idle_rules[MAX_IDLE_RULES];

  /// For the tiles of a large choice.
  void (*draw_icon)(Painter* painter, Box box, int choice, Colour colour);
} Panel;
