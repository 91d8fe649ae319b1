#compdef oscillade
# Copyright 2026 The Oscillade authors
# SPDX-License-Identifier: ISC

# Completion of oscillade for zsh. The command reads the words, and says what can follow.

local program=${${(Q)words[1]}/#\~\//$HOME/} word=$PREFIX kind line ret=1
local -a lines kinds matches suffix expl

whence -p -- "$program" >/dev/null || program=oscillade # It may be an alias.
[[ $compstate[quote] == \' ]] || word=${(Q):-$compstate[quote]$word$compstate[quote]}
lines=("${(@f)$("$program" complete zsh -- "${(@Q)words[2,CURRENT-1]}" "$word" 2>/dev/null)}")
[[ -z $lines[1] ]] || compset -P 1 "${(b)lines[1]}"
shift lines

kinds=(${(u)lines%%$'\t'*})
for kind in $kinds; do
  matches=()
  for line in ${${(M)lines:#$kind$'\t'*}#*$'\t'}; do
    case $kind in
    files) _wanted files expl file _path_files -/ -g "${line%$'\t'}(-^/)" && ret=0 ;;
    hint) _message -r "${${line%$'\t'}//\%/%%}" ;;
    *)
      # _describe takes TEXT:DESCRIPTION, with a backslash before a colon or a backslash.
      line=${${line//\\/\\\\}//:/\\:}
      matches+=("${${line%$'\t'}/$'\t'/:}")
      ;;
    esac
  done
  [[ $kind == setting ]] && suffix=(-S '') || suffix=()
  (($#matches)) && _describe -t ${kind}s $kind matches -J ${kind}s "$suffix[@]" && ret=0
done
return ret
