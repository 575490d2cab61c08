# Completion for lunmark and lunmark-cli. Words come from each program's own --help.
# shellcheck shell=bash

_lunmark() {
  local current=${COMP_WORDS[COMP_CWORD]} previous=${COMP_WORDS[COMP_CWORD - 1]} word words help
  local -a command=("$1")
  local subcommands='/^Subcommands:/,/^$/s/^  \([a-z]\+\) .*/\1/p'
  help=$("${command[@]}" --help)
  local options=$help
  for word in "${COMP_WORDS[@]:1:COMP_CWORD-1}"; do
    if sed -n "$subcommands" <<<"$help" | grep -qxF -- "$word"; then
      command+=("$word")
      help=$("${command[@]}" --help)
    fi
  done

  if [[ $current == -* ]]; then
    words=$(grep -oE -- '--[a-z-]+' <<<"$options $help" | sort -u)
  elif [[ $previous == --dialect ]]; then
    words="standard proposal"
  elif [[ $previous == --* ]] && words=$(sed -n "s/^  $previous TEXT:{\([^}]*\)}.*/\1/p" <<<"$help") && [[ $words ]]; then
    :
  elif [[ $previous == "${command[-1]}" ]]; then
    words=$(sed -n -e "$subcommands" -e 's/^  [A-Z]* TEXT:{\([^}]*\)}.*/\1/p' <<<"$help")
  fi
  mapfile -t COMPREPLY < <(compgen -W "${words//,/ }" -- "$current")
}

complete -o default -F _lunmark lunmark lunmark-cli
