# Copyright 2026 The Oscillade authors
# SPDX-License-Identifier: ISC

live_sources = files(
  'channels.c',
  'devices.c',
  'disk/disk_reader.c',
  'disk/disk_writer.c',
  'disk/dropouts.c',
  'disk/ring.c',
  'interrupt.c',
  'live.c',
  'live_chain.c',
  'report.c',
)
live_needs = [engine_dep, cli_dep, headroom_dep, progress_dep, read_dep, write_dep]

# Each is named as its option is.
backends = {
  'jack': {'library': 'jack', 'sources': files('backends/jack.c', 'backends/jack_ports.c')},
  'pulseaudio': {
    'library': 'libpulse',
    'sources': files('backends/pulse.c', 'backends/pulse_map.c', 'backends/pulse_server.c'),
  },
  'portaudio': {'library': 'portaudio-2.0', 'sources': files('backends/portaudio.c')},
}

built_backends = []
backend_flags = []
foreach name, backend : backends
  backend_dep = dependency(backend['library'], required: get_option(name))
  if backend_dep.found()
    built_backends += name
    live_sources += backend['sources']
    live_needs += backend_dep
    backend_flags += '-DHAVE_' + name.to_upper()
  endif
  summary(name, backend_dep.found(), section: 'Sound systems', bool_yn: true)
endforeach

live_dep = declare_dependency(
  link_with: static_library('live', live_sources, c_args: backend_flags, dependencies: live_needs),
  dependencies: live_needs,
)
