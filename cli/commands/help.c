// Copyright 2026 The Oscillade authors
// SPDX-License-Identifier: ISC

// The help, from the tables of commands and options.

#include "commands/commands.h"

#include <stdio.h>

static const char chain_help[] =
    "\n"
    "A CHAIN is plugins in order, each followed by its settings. A plugin is a name\n"
    "from 'oscillade list' or the URI of any LV2 plugin. SBaGen tone specs, .sbg\n"
    "files and .chain files can stand in a chain too. A setting is one of:\n"
    "  freq=440  freq=A4  color=pink   a number, a note name or a label\n"
    "  beat=10..4                      a ramp over the whole length\n"
    "  level=-60@0,-12@30,-60@1:00     breakpoints\n"
    "  amp=0.2                         the level as a linear peak\n"
    "  preset=NAME                     a preset from 'oscillade info PLUGIN'\n"
    "  notes=\"A4:0.4 rest C4+E4\"       a melody, in seconds, or in beats with bpm=\n"
    "  notes=song.mid                  a MIDI file\n"
    "  file=hall.wav                   a file for a plugin that takes one\n"
    "  channels=C  channels=Ls,Rs      the speakers: L R C LFE Ls Rs Lb Rb, or 1 to 8\n";

static const char length_help[] =
    "Without -t it runs as long as its sequence, input or melody, and a render lets\n"
    "a reverb ring out. Failing those, a file gets a sweep's period or 10 s, and a\n"
    "pipe or a sound device has no end.\n";

static const char response_help[] =
    "Without -i it plays the chain and records it, as in 'impulse -o room.wav sweep'.\n"
    "Here the defaults differ: the response has the recording's rate and channels,\n"
    "in floats, and ends where it sinks into the noise.\n";

static const char examples[] =
    "\n"
    "Examples:\n"
    "  oscillade render -o a.wav -t 1 saw freq=A2 amp=0.2\n"
    "  oscillade render -o calm.flac -t 20:00 binaural beat=10..4 \\\n"
    "      noise color=pink level=-40 limiter\n"
    "  oscillade render -i mix.wav -o master.wav limiter gain=6 ceiling=-1\n"
    "  oscillade render -o tune.wav synth preset=damped \\\n"
    "      notes=\"A4:0.4 C4 E4 rest C4+E4+G4:1.2\"\n"
    "  oscillade render -o night.flac night.sbg\n"
    "  oscillade normalize --loudness -16 -o episode.flac mix.wav\n"
    "  oscillade normalize --album -o out/ *.wav\n"
    "  oscillade measure out/*\n"
    "  oscillade render -o - -t 3 sine level=-1 limiter gain=6 | oscillade analyze -\n"
    "  oscillade play 202+2/10 400+20/10 pink/20\n"
    "  oscillade play -i song.flac convolver preset=chamber\n"
    "  oscillade record -c 1 -o voice.flac limiter\n";

static const char closing[] =
    "\n"
    "The exit status is 0, 2 for a wrong call, or 1 for any other failure.\n"
    "'man oscillade' has the rest.\n";

static void print_usage(const char* heading, const Command* command) {
  printf("%6s oscillade %s%s%s\n", heading, command->name, *command->usage ? " " : "",
         command->usage);
}

static void print_options(OptionSet options) {
  puts("\nOptions:");
  for (Option option = 0; option != OPTION_COUNT; ++option) {
    const OptionInfo* const info = &option_table[option];
    if (option_is_in(option, options | OPTION_BIT(HELP) | OPTION_BIT(VERSION))) {
      char names[32];
      snprintf(names, sizeof(names), "%s %s", info->name, info->value_name ? info->value_name : "");
      const char letter[] = {'-', info->letter, ',', '\0'};
      printf("  %3s %-17s%s\n", info->letter ? letter : "", names, info->help);
    }
  }
}

static void print_all(void) {
  OptionSet options = 0;
  for (const Command* command = command_table; command->name; ++command) {
    print_usage(command == command_table ? "Usage:" : "", command);
    options |= command->takes;
  }
  puts("\nCommands:");
  for (const Command* command = command_table; command->name; ++command) {
    printf("  %-11s%s\n", command->name, command->summary);
  }
  print_options(options);
  fputs(chain_help, stdout);
  fputs(length_help, stdout);
  fputs(examples, stdout);
}

static void print_one(const Command* command) {
  print_usage("Usage:", command);
  printf("\nIt %s.\n", command->summary);
  print_options(command->takes);
  if (command_takes_chain(command)) {
    fputs(chain_help, stdout);
    fputs(command->words == WORDS_PLAYED_CHAIN ? response_help : length_help, stdout);
  }
}

void help_print(const Command* command) {
  if (command) {
    print_one(command);
  } else {
    print_all();
  }
  fputs(closing, stdout);
}
