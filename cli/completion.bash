# Completes weber's commands, options and solvers. All are asked of the program, so that outside
# plugins are offered too.
# shellcheck shell=bash

_weber_words() {
  LANGUAGE='' LC_ALL=C "$1" "${@:3}" 2>/dev/null | sed -nE "$2"
}

_weber() {
  # shellcheck disable=SC2034  # _init_completion sets them all
  local cur prev words cword split choices='' prefix=''
  _init_completion -s || return
  local program=${words[0]} command=${words[1]} ids='s/^([a-z0-9-]+)  .*/\1/p'
  if ((cword == 1)); then
    choices="--help --version $(_weber_words "$program" 's/^  ([a-z-]+)  .*/\1/p' --help)"
  else
    case $command:$prev in
    *:--solver | *:--solvers | *:-s | solvers:solvers)
      choices=$(_weber_words "$program" "$ids" solvers)
      [[ $cur != *,* ]] || prefix=${cur%,*},
      ;;
    *:--format | *:-f) choices='weber tap ctap qsap gqap qaplib wcsp' ;;
    *:--to) choices='weber wcsp lp mps' ;;
    *:--picture) choices='map baseline graph flows solvers' ;;
    generate:generate) choices='tree k-chain k-tree cycle random' ;;
    esac
    if [[ $cur == -* ]]; then
      choices=$(_weber_words "$program" 's/^  (-., )?(--[a-z-]+).*/\2/p' "$command" --help)
    fi
  fi
  if [[ -z $choices ]]; then
    _filedir
  else
    mapfile -t COMPREPLY < <(compgen -P "$prefix" -W "$choices" -- "${cur##*,}")
  fi
}

complete -F _weber weber
