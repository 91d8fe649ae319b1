// Copyright 2026 The Oscillade authors
// SPDX-License-Identifier: ISC

// `info`: a plugin's settings, outputs and presets.

#include "commands/commands.h"
#include "host/host.h"
#include "syntax/settings.h"
#include "syntax/value.h"

#include <math.h>
#include <stdarg.h>
#include <stdio.h>
#include <string.h>

enum { PAGE_WIDTH = 79, TEXT_SIZE = 4096, NAME_WIDTH = 16 };

/// Text that is printed in wrapped lines.
typedef struct {
  char text[TEXT_SIZE];
} Paragraph;

PRINTF_LIKE(2) static void add(Paragraph* paragraph, const char* format, ...) {
  const size_t used = strlen(paragraph->text);
  va_list arguments;
  va_start(arguments, format);
  vsnprintf(paragraph->text + used, TEXT_SIZE - used, format, arguments);
  va_end(arguments);
}

/// Prints a plugin's text from column `indent`, beside `heading`, wrapped and made harmless.
static void print_beside(const char* heading, int indent, const char* text) {
  char harmless[TEXT_SIZE];
  message_escape(harmless, sizeof(harmless), heading);
  int column = printf("%-*s", indent, harmless);
  bool is_fresh = (int)strlen(harmless) < indent || !*heading;
  for (size_t length = 0; *(text += strspn(text, " \t\r\n")); text += length) {
    length = strcspn(text, " \t\r\n");
    char word[TEXT_SIZE];
    snprintf(word, sizeof(word), "%.*s", (int)length, text);
    message_escape(harmless, sizeof(harmless), word);
    if (!is_fresh && column + 1 + (int)strlen(harmless) > PAGE_WIDTH) {
      column = printf("\n%*s", indent, "") - 1;
      is_fresh = true;
    }
    column += printf("%s%s", is_fresh ? "" : " ", harmless);
    is_fresh = false;
  }
  putchar('\n');
}

static void print_entry(const char* name, const char* text) {
  Paragraph heading = {""};
  add(&heading, "  %s", name);
  print_beside(heading.text, NAME_WIDTH, text);
}

static void add_range(Paragraph* paragraph, const Port* port) {
  if (isfinite(port->minimum) || isfinite(port->maximum)) {
    add(paragraph, "%g to %g ", (double)port->minimum, (double)port->maximum);
  }
  add(paragraph, "%s", port->per_rate ? "times the rate" : port->unit);
}

static void add_default(Paragraph* paragraph, const Port* port) {
  for (size_t i = 0; value_is_switch(port) && i < port->point_count; ++i) {
    if (port->points[i].value == port->default_value) {
      add(paragraph, " (default %s)", port->points[i].label);
      return;
    }
  }
  if (port->toggled) {
    add(paragraph, " (default %s)", port->default_value > 0.0f ? "on" : "off");
  } else {
    add(paragraph, " (default %g)", (double)port->default_value);
  }
}

static void print_port(const Port* port) {
  Paragraph summary = {""};
  add(&summary, "%s: ", port->name);
  if (!value_is_switch(port)) {
    add_range(&summary, port);
  } else if (port->point_count == 0) {
    add(&summary, "off or on");
  }
  for (size_t i = 0; i < port->point_count; ++i) {
    const char* const first = value_is_switch(port) ? "" : " with ";
    add(&summary, "%s%g %s", i ? "; " : first, (double)port->points[i].value,
        port->points[i].label);
  }
  if (port->is_input) {
    add_default(&summary, port);
  }
  print_entry(port->symbol, summary.text);
  if (*port->comment) {
    print_entry("", port->comment);
  }
}

static void print_parameter(const Parameter* parameter) {
  const Port* const port = &parameter->port;
  const char* const kind = parameter->type == PARAMETER_PATH      ? "a file"
                           : parameter->type == PARAMETER_STRING  ? "a text"
                           : parameter->type == PARAMETER_UNKNOWN ? "only a preset can set it"
                                                                  : NULL;
  if (!kind) {
    print_port(port);
    return;
  }
  Paragraph summary = {""};
  add(&summary, "%s: %s", port->name, kind);
  print_entry(port->symbol, summary.text);
  if (*port->comment) {
    print_entry("", port->comment);
  }
}

static unsigned count_ports(const Plugin* plugin, PortClass kind, bool inputs) {
  unsigned count = 0;
  for (uint32_t i = 0; i < plugin->port_count; ++i) {
    count += plugin->ports[i].kind == kind && plugin->ports[i].is_input == inputs;
  }
  return count;
}

static void print_controls(const Plugin* plugin, bool inputs) {
  for (uint32_t i = 0; i < plugin->port_count; ++i) {
    if (plugin->ports[i].kind == PORT_CONTROL && plugin->ports[i].is_input == inputs) {
      print_port(&plugin->ports[i]);
    }
  }
}

static void print_plugin(const Plugin* plugin) {
  print_beside("", 0, plugin->name);
  print_beside("", 0, plugin->uri);
  printf("Audio: %u in, %u out%s\n", count_ports(plugin, PORT_AUDIO, true),
         count_ports(plugin, PORT_AUDIO, false), plugin->midi_in ? "; takes MIDI" : "");
  if (*plugin->comment) {
    putchar('\n');
    print_beside("", 0, plugin->comment);
  }

  puts("\nSettings:");
  for (size_t i = 0; i < plugin->parameter_count; ++i) {
    print_parameter(&plugin->parameters[i]);
  }
  print_controls(plugin, true);
  if (settings_take_amp(plugin)) {
    print_entry("amp", "The level as a linear peak: 0 to 1");
  }
  if (plugin->midi_in) {
    print_entry("notes", "A melody, as in \"A4:0.4 C4 rest C4+E4+G4:1.2\", or a MIDI file");
  }
  if (plugin->midi_in || plugin->roles.beats) {
    print_entry("bpm", "The tempo, for beats= from here on and for this plugin's notes");
  }
  if (!settings_find_port(plugin, "channels")) {
    print_entry("channels", "The speakers that it is wired to, as in C or Ls,Rs");
  }
  if (count_ports(plugin, PORT_CONTROL, false) > 0) {
    puts("\nOutputs:");
    print_controls(plugin, false);
  }
  if (plugin->preset_count > 0) {
    puts("\nPresets:");
  }
  for (size_t i = 0; i < plugin->preset_count; ++i) {
    print_beside("", 2, plugin->presets[i].label);
  }
}

bool command_info(const Options* options, Error* error) {
  Host* const host = host_new(error);
  const Plugin* const plugin = host ? host_find(host, options->words[0], error) : NULL;
  if (plugin) {
    print_plugin(plugin);
  }
  host_free(host);
  return plugin != NULL;
}
