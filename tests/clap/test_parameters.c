// Copyright 2026 The Oscillade authors
// SPDX-License-Identifier: ISC

// The parameters are the LV2 ports, as lilv reads them, and their texts can be typed back.

#include "clap_rig.h"
#include "rig.h"

#include <string.h>

typedef void (*ParameterCheck)(ClapRig* rig, const clap_param_info_t* info, const Port* port);

static void check_all(ParameterCheck check) {
  for (const char* const* name = clap_rig_names(); *name; ++name) {
    POOL_SCOPE;
    ClapRig* const rig = clap_rig_new(*name);
    const Plugin* const plugin = host_find(rig_host(), *name, &(Error){0});
    uint32_t index = 0;
    clap_param_info_t info;
    for (const Port* port = plugin->ports; port < plugin->ports + plugin->port_count; ++port) {
      if (port->kind == PORT_CONTROL && port != plugin->latency) {
        check_case("%s %s", *name, port->symbol);
        assert_true(rig->params->get_info(rig->plugin, index++, &info));
        check(rig, &info, port);
      }
    }
    assert_int_equal(rig->params->count(rig->plugin), index);
    assert_false(rig->params->get_info(rig->plugin, index, &info));
  }
}

static void check_info(ClapRig* rig, const clap_param_info_t* info, const Port* port) {
  const bool is_bypass = strcmp(port->designation, LV2_CORE__enabled) == 0;
  assert_near(info->id, port->index, 0);
  assert_near(info->min_value, port->minimum, 0);
  assert_near(info->max_value, port->maximum, 0);
  assert_near(!!(info->flags & CLAP_PARAM_IS_BYPASS), is_bypass, 0);
  assert_near(!(info->flags & CLAP_PARAM_IS_READONLY), port->is_input, 0);
  assert_near(!!(info->flags & CLAP_PARAM_IS_STEPPED), port->integer || port->toggled, 0);
  if (port->is_input) {
    assert_near(!(info->flags & CLAP_PARAM_IS_AUTOMATABLE), port->not_automatic, 0);
    assert_near(info->default_value, is_bypass ? 0.0f : port->default_value, 0);
    assert_near(clap_rig_value(rig, port->symbol), info->default_value, 0);
  }
}

TEST(each_control_is_a_parameter_with_its_index_range_and_default) {
  check_all(check_info);
}

static void check_text(ClapRig* rig, const clap_param_info_t* info, const Port* port) {
  for (int step = 0; port->is_input && step <= 12; ++step) {
    const double value =
        info->min_value + (info->max_value - info->min_value) * pow(step / 12.0, 3);
    char text[64];
    char again[64];
    double typed = 0.0;
    assert_true(rig->params->value_to_text(rig->plugin, info->id, value, text, sizeof(text)));
    check_case("%s %s '%s'", rig->plugin->desc->name, port->symbol, text);
    assert_at_least(rig->params->text_to_value(rig->plugin, info->id, text, &typed), true);
    assert_true(rig->params->value_to_text(rig->plugin, info->id, typed, again, sizeof(again)));
    assert_string_equal(again, text);
  }
}

TEST(a_value_s_text_can_be_typed_back) {
  check_all(check_text);
}

static void check_bounds(ClapRig* rig, const clap_param_info_t* info, const Port* port) {
  FOR_EACH(value, 1e300, -1e300, (double)NAN) {
    clap_rig_set(rig, port->symbol, value);
    assert_between(clap_rig_value(rig, port->symbol), info->min_value, info->max_value);
  }
}

TEST(any_value_from_a_host_ends_within_the_range) {
  check_all(check_bounds);
}

static void check_fraction(ClapRig* rig, const clap_param_info_t* info, const Port* port) {
  if (port->is_input && (info->flags & CLAP_PARAM_IS_STEPPED) && info->max_value > 0.0) {
    clap_rig_set(rig, port->symbol, info->max_value - 0.1);
    assert_near(clap_rig_value(rig, port->symbol), info->max_value - 1.0, 0);
  }
}

TEST(a_stepped_parameter_loses_its_fraction) {
  check_all(check_fraction);
}

TEST(an_unknown_id_does_nothing) {
  ClapRig* const rig = clap_rig_new("sine");
  const ClapState* const before = clap_rig_save(rig);
  FOR_EACH(id, 0, 1000, CLAP_INVALID_ID) {
    clap_rig_send_value(rig, 0, (clap_id)id, 1.0);
    clap_rig_flush(rig);
    assert_false(rig->params->get_value(rig->plugin, (clap_id)id, &(double){0}));
    assert_false(rig->params->value_to_text(rig->plugin, (clap_id)id, 0.0, (char[8]){0}, 8));
  }
  assert_memory_equal(clap_rig_save(rig), before, sizeof(*before));
}

int main(void) {
  const struct CMUnitTest tests[] = {
      POOLED(each_control_is_a_parameter_with_its_index_range_and_default),
      POOLED(a_value_s_text_can_be_typed_back),
      POOLED(any_value_from_a_host_ends_within_the_range),
      POOLED(a_stepped_parameter_loses_its_fraction),
      POOLED(an_unknown_id_does_nothing),
  };
  return cmocka_run_group_tests(tests, NULL, NULL);
}
