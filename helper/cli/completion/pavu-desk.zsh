#compdef pavu-desk
# Completion for pavu-desk in zsh. The command itself says what fits.
_pavu-desk() {
  local program=${${(Q)words[1]}/#\~/$HOME} line
  local -a lines described
  lines=("${(@f)$(command $program __complete "${words[1,CURRENT-1]} $QIPREFIX$PREFIX" 2> /dev/null)}")
  if [[ $lines[1] == files ]]; then
    compset -P 1 '--*='
    _files
    return
  fi
  for line in $lines[2,-1]; do described+=("${${${line//\\/\\\\}//:/\\:}/$'\t'/:}"); done
  _describe pavu-desk described -M 'm:{[:lower:][:upper:]}={[:upper:][:lower:]}'
}

# It is either loaded from $fpath at the first Tab, or sourced.
if [[ $funcstack[1] == _pavu-desk ]]; then _pavu-desk "$@"; else compdef _pavu-desk pavu-desk; fi
