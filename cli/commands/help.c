// Copyright 2026 The Oscillade authors
// SPDX-License-Identifier: ISC

#include "commands/commands.h"

#include <stdio.h>

static const char help[] =
    "Usage: oscillade render [OPTION]... -o OUT CHAIN\n"
    "       oscillade play [-t TIME] [--name CLIENT] [--no-connect] CHAIN\n"
    "       oscillade list | info PLUGIN | --help | --version\n"
    "\n"
    "Runs a chain of LV2 plugins into a file, or live through JACK or PulseAudio.\n"
    "\n"
    "Options of render:\n"
    "  -o, --output OUT    the file to write; - is standard output\n"
    "  -i, --input IN      audio to run through the chain; - is standard input\n"
    "  -t, --time TIME     the length: seconds, m:ss or h:mm:ss (default: that of\n"
    "                      the input, melody or sequence, else 10 s)\n"
    "      --start TIME    skip ahead, to the samples that a full render has there\n"
    "      --fade TIME     fade in at the start and out at the end\n"
    "  -r, --rate RATE     8000 to 384000 (default: the input's, else 48000)\n"
    "  -c, --channels N    1 or 2 (default: the input's, else 2)\n"
    "  -b, --bits BITS     16, 24, 32 or float (default: the input's, else 24)\n"
    "      --format NAME   wav, flac, ogg, aiff, caf, w64 or raw (default: OUT's)\n"
    "      --plot PNG      draw the waveform and the spectrogram\n"
    "      --block FRAMES  the most that a plugin is given at once (default: 1024)\n"
    "\n"
    "Options of play:\n"
    "  -t, --time TIME     stop after this long (default: at the end of the melody\n"
    "                      or sequence, else at Ctrl-C)\n"
    "      --name CLIENT   the client's name (default: oscillade)\n"
    "      --no-connect    leave JACK's ports unconnected\n"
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
    "\n"
    "Examples:\n"
    "  oscillade render -o a.wav -t 1 saw freq=A2 amp=0.2\n"
    "  oscillade render -o calm.flac -t 20:00 binaural beat=10..4 \\\n"
    "      noise color=pink level=-40 limiter\n"
    "  oscillade render -i mix.wav -o master.wav limiter gain=6 ceiling=-1\n"
    "  oscillade render -o tune.wav synth preset=damped \\\n"
    "      notes=\"A4:0.4 C4 E4 rest C4+E4+G4:1.2\"\n"
    "  oscillade render -o night.flac night.sbg\n"
    "  oscillade play 202+2/10 400+20/10 pink/20\n"
    "\n"
    "The exit status is 0, 2 for a wrong call, or 1 for any other failure.\n"
    "'man oscillade' has the rest.\n";

void command_help(void) {
  fputs(help, stdout);
}

void command_version(void) {
  puts("oscillade " OSCILLADE_VERSION);
}
