-- Copyright 2026 The Oscillade authors
-- SPDX-License-Identifier: ISC

-- Runs a scene in Ardour, and saves it as the session "session" in the working folder:
--
--   ardour7-lua studio.lua SCENE.lua FOLDER [PLUGIN...]
--
-- If that session is there already, it is opened.
-- A scene is a chunk that is given the table below. It returns the seconds to export, if any, and
-- fails by raising an error. After those seconds, the witness track sounds.

local studio = { rate = 48000, plugins = table.move(arg, 3, #arg, 1, {}) }
local folder = arg[2] .. "/session"
local last = ARDOUR.PresentationInfo.max_order

-- The limit is only there to end a scene that has failed.
local function await(what, condition)
  local deadline = os.time() + 30
  while not condition() do
    assert(os.time() < deadline, "waited in vain for " .. what)
    ARDOUR.LuaAPI.usleep(1000)
  end
end

-- Another thread connects a new track or bus to the master.
function studio.await_connections(route)
  local output = route:output()
  for channel = 0, output:n_ports():n_audio() - 1 do
    await("a connection", function() return output:audio(channel):connected() end)
  end
end

-- That thread also deletes the ports that a track has given up. Until then, their names are taken.
local function await_port_deletions(track)
  await("ports to go", function()
    local count = AudioEngine:get_backend_ports(":" .. track:name() .. "/",
      ARDOUR.DataType("audio"), ARDOUR.PortFlags.IsOutput, C.StringVector())
    return count == track:output():n_ports():n_audio()
  end)
end

function studio.audio_track(name, channels, strict)
  return Session:new_audio_track(channels, 2, nil, 1, name, last, ARDOUR.TrackMode.Normal, strict)
    :front()
end

-- With strict I/O, Ardour gives audio outputs only to an instrument.
function studio.midi_track(name, flexible)
  local inputs = ARDOUR.ChanCount(ARDOUR.DataType("midi"), 1)
  local outputs = ARDOUR.ChanCount(ARDOUR.DataType("audio"), 2)
  local track = Session:new_midi_track(inputs, outputs, not flexible, ARDOUR.PluginInfo(), nil, nil, 1, name,
    last, ARDOUR.TrackMode.Normal, false):front()
  await_port_deletions(track)
  studio.await_connections(track)
  return track
end

function studio.new_plugin(name)
  local uri = "urn:oscillade:" .. name
  local processor = ARDOUR.LuaAPI.new_plugin(Session, uri, ARDOUR.PluginType.LV2, "")
  assert(not processor:isnil(), "cannot load " .. uri)
  return processor
end

-- Puts a processor last before the fader.
function studio.add(track, processor)
  local index = 0
  while not track:nth_plugin(index):isnil() do
    index = index + 1
  end
  assert(track:add_processor_by_index(processor, index, nil, true) == 0,
    processor:name() .. " does not fit on " .. track:name())
  return processor
end

-- The control inputs by the names that Ardour shows, each with its number and its description.
function studio.controls(processor)
  local plugin = processor:to_insert():plugin(0)
  local controls = {}
  for number = 0, plugin:parameter_count() - 1 do
    local port, found = plugin:nth_parameter(number, false)
    if found[2] and plugin:parameter_is_input(port) then
      local _, described = plugin:get_parameter_descriptor(port, ARDOUR.ParameterDescriptor())
      controls[plugin:parameter_label(port)] =
        { number = number, port = port, description = described[2] }
    end
  end
  return controls
end

function studio.set(processor, values)
  for name, value in pairs(values) do
    local number = studio.controls(processor)[name].number
    assert(ARDOUR.LuaAPI.set_processor_param(processor, number, value), name)
  end
  return processor
end

-- Draws automation through points of { seconds, value }, and has it played.
function studio.automate(processor, name, points)
  local control = studio.controls(processor)[name]
  local _, list = ARDOUR.LuaAPI.plugin_automation(processor, control.number)
  for _, point in ipairs(points) do
    list:add(Temporal.timepos_t(math.floor(point[1] * studio.rate)), point[2], false, false)
  end
  local parameter = Evoral.Parameter(ARDOUR.AutomationType.PluginAutomation, 0, control.port)
  processor:to_automatable():automation_control(parameter, false)
    :set_automation_state(ARDOUR.AutoState.Play)
end

local function save_and_close()
  assert(Session:save_state("", false, false, false, false, false) == 0)
  collectgarbage() -- Ardour must hold the last reference to each of its objects.
  close_session()
end

-- Lua has no call that makes a session range, so it is written into the saved file.
local function write_range(seconds)
  local path = folder .. "/session.ardour"
  local range = string.format('<Location id="9999" name="session" start="0" end="%d" '
    .. 'flags="IsSessionRange" locked="0"/>', math.floor(seconds * studio.rate))
  local saved = io.open(path):read("a")
  local text, count = saved:gsub("<Locations/>", "<Locations>" .. range .. "</Locations>")
  assert(count == 1)
  assert(io.open(path, "w"):write(text):close())
end

AudioEngine:set_backend("None (Dummy)", "", "")
studio.is_reopened = io.open(folder .. "/session.ardour") ~= nil
if studio.is_reopened then
  assert(load_session(folder, "session"))
else
  assert(create_session(folder, "session", studio.rate))
end
local seconds = assert(loadfile(arg[1]))(studio)
if seconds then
  local witness = ARDOUR.LuaAPI.new_luaproc(Session, "Witness")
  studio.add(studio.audio_track("Witness", 2, true), witness)
  studio.automate(witness, "On", { { 0, 0 }, { seconds + 0.1, 1 }, { seconds + 1, 1 } })
end
save_and_close()
if seconds then
  write_range(seconds + 0.2)
end
print("The scene is saved.")
