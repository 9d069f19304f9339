# Bash completion for ergon. Commands, options and choices come from its --help.
_ergon() {
  local program=${1/#\~/$HOME} word=${COMP_WORDS[COMP_CWORD]} section= choices=
  local -a asking=("$program" "${COMP_WORDS[1]}" --help)
  case $COMP_CWORD,${COMP_WORDS[COMP_CWORD - 1]} in
  1,*) section=Commands choices='--help --version' asking=("$program" --help) ;;
  2,generate) section=Families ;;
  *,--engine) section=Engines ;;
  *,--plot) section=Plots ;;
  *,--question) choices='reach buchi game survive buchi-game ltl cover bound' ;;
  *,--objective) choices='reach survive buchi' ;;
  *,--expect) choices='yes no' ;;
  esac
  if ((COMP_CWORD > 1)) && [[ $word == -* ]]; then
    choices=$("${asking[@]}" 2>/dev/null | sed -n 's/^  \(-. \[ \)\?\(--[a-z-]*\).*/\2/p')
  elif [[ $section ]]; then
    choices+=" $("${asking[@]}" 2>/dev/null | sed -n "/^$section/,/^\$/s/^  \([a-z0-9-]*\).*/\1/p")"
  fi
  mapfile -t COMPREPLY < <(compgen -W "$choices" -- "$word")
}
complete -o default -F _ergon ergon
