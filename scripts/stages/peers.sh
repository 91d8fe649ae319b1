# Copyright 2026 The Oscillade authors
# SPDX-License-Identifier: ISC

# shellcheck shell=sh
# Other people's plugins through the command: every one of x42, LSP, Calf and Zam.

scripts/packages tests peers
build_for_tests
oscillade=$ROOT/$BUILD/cli/oscillade
x42=http://gareus.org/oss/lv2
lsp=http://lsp-plug.in/plugins/lv2
calf=http://calf.sourceforge.net/plugins
zam=urn:zamaudio

mkdir "$SCRATCH/peers"
cd "$SCRATCH/peers" || return
sox -R -n -r 48000 -c 2 -e float -b 32 in.wav synth 0.6 pinknoise sine 220 vol 0.4 pad 0 0.2
bytes=$((38400 * 2 * 4))

# render OUTPUT WORDS...
render() {
  quietly "$oscillade" render -b float -o "$@"
}

# survives URI: it renders in full, with no NaN, or is refused for having no audio.
survives() {
  out=$(mktemp -p .)
  if ! timeout 120 "$oscillade" render -i in.wav -b float --format raw -o - "$1" \
    >"$out" 2>"$out.log"; then
    grep -q 'has no audio ports' "$out.log" && return
  elif [ "$(wc -c <"$out")" -eq "$bytes" ] && ! grep -q 'NaN or infinite' "$out.log" &&
    ! od -A n -t x4 "$out" | grep -q ' [7f]f[89a-f]'; then
    rm "$out"
    return
  fi
  echo "$1: $(tail -n 3 "$out.log")" >&2
  return 1
}

# try_half 0|1: every other plugin in the file uris.
try_half() {
  awk "NR % 2 == $1" uris | while read -r uri; do
    survives "$uri" </dev/null || echo "$uri" >>failures
  done
}

# all_survive PREFIX
all_survive() {
  lv2ls | grep -F "$1" >uris
  : >failures
  try_half 0 &
  try_half 1
  wait $!
  [ ! -s failures ]
}

# same_as HOST URI SYMBOL VALUE: bit for bit, and not just the input.
same_as() {
  case $1 in
  lv2apply) quietly lv2apply -i in.wav -o theirs.wav -c "$3" "$4" "$2" ;;
  lv2file) quietly lv2file -i in.wav -o theirs.wav -b 1024 --ignore-clipping -p "$3:$4" "$2" ;;
  esac
  render ours.raw -i in.wav "$2" "$3=$4"
  tail -c "$bytes" theirs.wav | cmp - ours.raw
  ! tail -c "$bytes" in.wav | cmp -s - ours.raw
}

# peak_db FILE EFFECT...: a whole number, and -999 for silence.
peak_db() {
  file=$1
  shift
  sox -V1 "$file" -n "$@" stats 2>&1 | awk '/^Pk lev/ { print $4 ~ /inf/ ? -999 : int($4) }'
}

# sounds_like REFERENCE WORDS...: within -80 dB.
sounds_like() {
  reference=$1
  shift
  render ours.wav -i in.wav "$@"
  sox -V1 -m -v 1 ours.wav -v -1 "$reference" difference.wav
  [ "$(peak_db "$reference")" -gt -40 ]
  [ "$(peak_db difference.wav)" -lt -80 ]
}

reverb_stays_wet() {
  render wet.wav -i in.wav $zam:ZamVerb
  sounds_like wet.wav $zam:ZamVerb wetdry=50..50
  sounds_like wet.wav limiter $zam:ZamVerb
  sounds_like wet.wav --block 1000 $zam:ZamVerb
  sounds_like wet.wav --block 65536 $zam:ZamVerb
}

# convolves WORDS...: with two echoes of half the level, which SoX makes too.
convolves() {
  printf '\0\0\0\77' | sox -V1 -t f32 -r 48000 -c 1 - near.wav pad 100s
  sox -V1 near.wav near.wav -c 2 echoes.wav pad 20000s@101s
  sox -V1 in.wav first.wav pad 100s
  sox -V1 in.wav second.wav pad 20201s
  sox -V1 -m first.wav second.wav echoed.wav trim 0 38400s
  sounds_like echoed.wav "$@" file=echoes.wav
}

# plays_midi URI: an A4 from 0.5 s on.
plays_midi() {
  printf 'X:1\nL:1/4\nQ:1/4=120\nK:C\nz A2|\n' >tune.abc
  quietly abc2midi tune.abc -o tune.mid
  render tune.wav "$1" notes=tune.mid
  [ "$(peak_db tune.wav trim 0 0.49)" -lt -90 ]
  note_db=$(peak_db tune.wav sinc -t 10 430-450 -t 10 trim 0.7 0.5)
  [ "$note_db" -gt -40 ]
  [ "$(peak_db tune.wav sinc -t 10 460-480 -t 10 trim 0.7 0.5)" -lt $((note_db - 20)) ]
}

for maker in $x42 $lsp $calf $zam; do
  check "every plugin of $maker renders" all_survive "$maker"
done

# lv2file cannot run LSP's plugins, and lv2apply lacks features that Zam's and most of x42's need.
while read -r host uri symbol value; do
  check "$uri gives the samples of $host" same_as "$host" "$uri" "$symbol" "$value" </dev/null
done <<END
lv2file $x42/fil4#stereo gain1 9
lv2file $x42/darc#stereo inputgain 12
lv2file $x42/balance balance 0.5
lv2apply $lsp/comp_delay_stereo samp 100
lv2apply $lsp/graph_equalizer_x16_stereo g_5 3
lv2apply $lsp/para_equalizer_x16_stereo ft_3 2
lv2apply $calf/Compressor ratio 8
lv2apply $calf/Saturator drive 8
lv2file $calf/Phaser mod_rate 3
lv2file $calf/Reverb decay_time 3
lv2file $zam:ZamVerb wetdry 80
lv2file $zam:ZaMultiCompX2 globalgain -3
END

check "ZamVerb is wet however the blocks fall" reverb_stays_wet
check "a side chain is not taken for a channel" sounds_like in.wav $lsp/sc_compressor_mono cr=1
check "nodelay is made up for" sounds_like in.wav --block 16384 $x42/nodelay delay=5000
check "zeroconvolv loads a file" convolves "$x42/zeroconvolv#CfgStereo"
check "LSP's convolver loads a file" convolves $lsp/impulse_responses_stereo dry=0 cs_l=1 cs_r=2
check "Calf's Monosynth plays a MIDI file" plays_midi $calf/Monosynth
