# Shared by the set-up scripts. Tools go to a cache outside the checkout, so that every clone shares them.
cache=${BUTTONSMITH_CACHE:-${XDG_CACHE_HOME:-$HOME/.cache}/buttonsmith}

say() { printf 'buttonsmith: %s\n' "$*" >&2; }

fail() {
  say "$*"
  exit 1
}

# need COMMAND ADVICE
need() { command -v "$1" >/dev/null || fail "$1 was not found. $2"; }

# debian_install PACKAGE...
debian_install() {
  local as_root=()
  need apt-get "Install these with your system's package manager and try again: $*"
  if [ "$(dpkg-query --show --showformat '${db:Status-Status}\n' "$@" 2>/dev/null | grep -cx installed)" = $# ]; then return; fi
  [ "$(id -u)" = 0 ] || as_root=(sudo)
  say "installing $*"
  "${as_root[@]}" apt-get update -qq >&2
  # --no-remove: set-up must never uninstall something of the user's to make room.
  "${as_root[@]}" env DEBIAN_FRONTEND=noninteractive apt-get install -qq --yes --no-install-recommends --no-remove "$@" >/dev/null
}

# cargo_tool CRATE VERSION [FLAG...] puts the crate's commands on PATH.
cargo_tool() {
  local folder=$cache/$1-$2
  if [ ! -d "$folder/bin" ]; then
    say "installing $1 $2 (once)"
    CARGO_PROFILE_DEV_DEBUG=false cargo install --quiet --debug --root "$folder" "$1" --version "$2" "${@:3}" >&2
  fi
  export PATH=$folder/bin:$PATH
}
