# Completion for pavu-desk in bash. The command itself says what fits, and quotes it.
_pavu_desk() {
  local lines
  mapfile -t lines < <(command "${1/#\~/$HOME}" __complete "${COMP_LINE:0:COMP_POINT}" "$2" 2> /dev/null)
  COMPREPLY=("${lines[@]:1}")
  if [[ ${lines[0]-} == files ]]; then compopt -o default; fi
}
complete -F _pavu_desk pavu-desk
