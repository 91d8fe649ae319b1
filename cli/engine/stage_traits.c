// Copyright 2026 The Oscillade authors
// SPDX-License-Identifier: ISC

#include "engine/stage_traits.h"

#include "dsp/base/transport.h"

#include <lv2/core/lv2.h>
#include <string.h>

/// Whether it is switched off at any time.
static bool is_ever_bypassed(const Settings* settings) {
  const Plugin* const plugin = settings->plugin;
  for (uint32_t i = 0; i < plugin->port_count; ++i) {
    const Port* const port = &plugin->ports[i];
    if (strcmp(port->designation, LV2_CORE__enabled) == 0) {
      return settings_lowest(settings, port) <= 0.0;
    }
  }
  return false;
}

void stage_traits_read(Stage* stage, const Settings* settings) {
  const Port* const ceiling = settings->plugin->roles.ceiling;
  const Port* const period = settings->plugin->roles.period;
  stage->is_limiter = ceiling && settings->channels.count == 0 && !is_ever_bypassed(settings) &&
                      !settings_use(settings, settings->plugin->roles.delta);
  stage->ceiling_db = ceiling ? settings_highest(settings, ceiling) : 0.0;
  stage->cycle_s = period ? settings_highest(settings, period) : 0.0;
  const ControlSetting* const chosen = period ? settings_control(settings, period->index) : NULL;
  stage->has_chosen_cycle = chosen && !control_moves(chosen);
  const Port* const beats = settings->plugin->roles.beats;
  if (period && settings_use(settings, beats)) {
    const double bpm = settings->bpm > 0.0 ? settings->bpm : DEFAULT_BPM;
    stage->cycle_s = period_in_beats((float)settings_highest(settings, beats)) * 60.0 / bpm;
    stage->has_chosen_cycle = true;
  }

  const Plugin* const plugin = settings->plugin;
  stage->never_ends = plugin->is_generator && !settings_are_played(settings);
  stage->makes_stereo = plugin->has_stereo_sound || settings->channels.count > 0 ||
                        settings_use(settings, plugin->roles.pan) ||
                        (plugin->is_generator && settings_use(settings, plugin->roles.width));
}
