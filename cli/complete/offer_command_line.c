// Copyright 2026 The Oscillade authors
// SPDX-License-Identifier: ISC

// Follows the words so far as the command line's parser does, but passes over their faults.

#include "complete/offer_command_line.h"

#include "complete/offer_chain.h"
#include "live/live.h"
#include "media/write/format.h"
#include "syntax/script.h"

#include <string.h>

/// What the words so far have settled.
typedef struct {
  const Command* command;
  const char* link; ///< The last word that is neither an option, nor its value, nor a setting.
  Option awaiting;  ///< The option whose value comes next, or OPTION_COUNT.
  OptionSet given;
  bool options_ended;
} Context;

static const Command* find_command(const Command* commands, const char* name) {
  while (commands->name && strcmp(commands->name, name) != 0) {
    ++commands;
  }
  return commands->name ? commands : NULL;
}

static void follow_word(Context* context, const char* word) {
  const bool is_value = context->awaiting != OPTION_COUNT;
  context->awaiting = OPTION_COUNT;
  if (context->options_ended || !option_is_flag(word)) {
    context->link = is_value || word_value(&(Word){.text = word}) ? context->link : word;
  } else if (strcmp(word, "--") == 0) {
    context->options_ended = true;
  } else {
    const OptionWord parts = option_split(word);
    const Option option = parts.option;
    if (option != OPTION_COUNT && option_is_in(option, context->command->takes)) {
      context->given |= 1U << option;
      context->awaiting = option_table[option].value_name && !parts.value ? option : OPTION_COUNT;
    }
  }
}

static void offer_options(Candidates* candidates, OptionSet options) {
  for (Option option = 0; option != OPTION_COUNT; ++option) {
    if (option_is_in(option, options)) {
      candidates_add(candidates, "option", option_table[option].name, option_table[option].help);
    }
  }
}

static void offer_values(Candidates* candidates, const char* const* values) {
  for (; *values; ++values) {
    candidates_add(candidates, "value", *values, "");
  }
}

static void offer_devices(Candidates* candidates, Direction direction) {
  DeviceList list = {0};
  if (live_list_devices(&list, &(Error){0})) {
    for (size_t i = 0; i < list.count; ++i) {
      const Device* const device = &list.devices[i];
      if (device->direction == direction) {
        candidates_add(candidates, "device", device->name, device->description);
      }
    }
  }
  device_list_free(&list);
}

static void offer_option_value(Candidates* candidates, const Command* command, Option option) {
  static const char* const png[] = {".png", NULL};
  static const char* const frd[] = {".frd", NULL};
  switch (option) {
  case OPTION_INPUT:
  case OPTION_OUTPUT:
  case OPTION_REFERENCE:
    candidates->extensions = any_extension;
    break;
  case OPTION_PLOT:
    candidates->extensions = png;
    break;
  case OPTION_FRD:
    candidates->extensions = frd;
    break;
  case OPTION_DEVICE: // A command that has no other input takes its sound from the device.
    offer_devices(candidates, option_is_in(OPTION_INPUT, command->takes) ? PLAYBACK : CAPTURE);
    break;
  case OPTION_INPUT_DEVICE:
    offer_devices(candidates, CAPTURE);
    break;
  case OPTION_FORMAT:
    for (Format format = FORMAT_WAV; format <= FORMAT_RAW; ++format) {
      candidates_add(candidates, "value", format_name(format), "");
    }
    break;
  case OPTION_RATE:
    offer_values(candidates,
                 (const char*[]){"44100", "48000", "88200", "96000", "176400", "192000", NULL});
    break;
  case OPTION_CHANNELS:
    offer_values(candidates, (const char*[]){"1", "2", "quad", "5.0", "5.1", "6.1", "7.1", NULL});
    break;
  case OPTION_STYLE:
    offer_values(candidates, (const char*[]){"masked", "gain", NULL});
    break;
  case OPTION_BITS:
    offer_values(candidates, (const char*[]){"16", "24", "32", "float", NULL});
    break;
  default:
    candidates->hint = option_table[option].help;
  }
}

/// For a word that starts with a dash.
static void offer_flag(Candidates* candidates, const Context* context) {
  const OptionSet options = context->command->takes | OPTION_BIT(HELP);
  const OptionWord parts = option_is_flag(candidates->word) ? option_split(candidates->word)
                                                            : (OptionWord){.option = OPTION_COUNT};
  const Option option = parts.option;
  if (option == OPTION_COUNT || !option_is_in(option, options)) {
    offer_options(candidates, options & ~context->given);
  } else if (!parts.value) {
    candidates_add(candidates, "option", candidates->word, option_table[option].help);
  } else if (option_table[option].value_name) {
    candidates->start = parts.value;
    offer_option_value(candidates, context->command, option);
  }
}

static void offer_word(Candidates* candidates, const Context* context) {
  switch (context->command->words) {
  case WORDS_NONE:
  case WORDS_ANY:
    break;
  case WORDS_FILES:
    candidates->extensions = any_extension;
    break;
  case WORDS_PLUGIN:
    if (!context->link) {
      offer_plugins(candidates);
    }
    break;
  default:
    offer_chain_word(candidates, context->link);
  }
}

static void offer_first_word(Candidates* candidates, const Command* commands) {
  if (candidates->word[0] == '-') {
    offer_options(candidates, OPTION_BIT(HELP) | OPTION_BIT(VERSION));
    return;
  }
  for (const Command* command = commands; command->name; ++command) {
    // `complete` is for shells, and not for people.
    if (command->words != WORDS_ANY) {
      candidates_add(candidates, "command", command->name, command->summary);
    }
  }
}

void offer_command_line(Candidates* candidates, const Command* commands, char* const* words,
                        size_t count) {
  if (count == 0) {
    offer_first_word(candidates, commands);
    return;
  }
  Context context = {.command = find_command(commands, words[0]), .awaiting = OPTION_COUNT};
  if (!context.command) {
    return;
  }
  for (size_t i = 1; i < count; ++i) {
    follow_word(&context, words[i]);
  }
  if (context.awaiting != OPTION_COUNT) {
    offer_option_value(candidates, context.command, context.awaiting);
  } else if (candidates->word[0] == '-' && !context.options_ended) {
    offer_flag(candidates, &context);
  } else {
    offer_word(candidates, &context);
  }
}
