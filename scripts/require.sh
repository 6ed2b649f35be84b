#!/bin/sh
# Usage: require.sh PROGRAM=PACKAGE...
# Installs the Debian package of each missing program. Where it may not, it says what to install, and the tests that
# need the program are skipped. In CI nothing may be skipped for that reason, so there it fails.
PATH="$PATH:/usr/sbin:/sbin"
missing=
for pair in "$@"; do
  command -v "${pair%%=*}" >/dev/null || missing="$missing ${pair#*=}"
done
[ -z "$missing" ] && exit 0

if [ "$(id -u)" -eq 0 ]; then as_root=; else as_root="sudo -n"; fi
if command -v apt-get >/dev/null && $as_root true 2>/dev/null; then
  echo "Installing$missing" >&2
  $as_root apt-get update -qq
  $as_root env DEBIAN_FRONTEND=noninteractive apt-get install -y -qq --no-install-recommends $missing >/dev/null && exit 0
fi

echo "Some tests need packages that are missing. On Debian or Ubuntu: sudo apt-get install$missing" >&2
[ -z "${CI:-}" ]
