# boards/check has bash read this before each script. `set -e` ends a script without a word; this names the command that did it.
if [[ $(realpath -m -- "$0") == "$(realpath "${BASH_SOURCE[0]%/*}/..")"/* ]]; then
  set -E
  trap '((BASH_SUBSHELL > 0)) || echo "$0:$LINENO: status $? from: $BASH_COMMAND" >&2' ERR
fi
