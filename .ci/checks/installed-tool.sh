#!/usr/bin/env bash
# A new user's first minutes with the installed tool, in a folder far from the checkout.
set -euo pipefail
trap 'echo "failed on line $LINENO: $BASH_COMMAND" >&2' ERR

version=$(sed -n 's:.*<Version>\(.*\)</Version>.*:\1:p' Directory.Build.props)
folder=$(mktemp -d)
trap 'rm -rf "$folder"' EXIT
cp examples/* "$folder"
cd "$folder"

# expect STATUS TEXT ARGS...: the tool exits with that status, and prints that text.
expect() {
  local wanted=$1 text=$2 status=0
  shift 2
  timeout 120 "$YARD" "$@" >output.txt 2>&1 || status=$?
  if [ "$status" != "$wanted" ] || ! grep -qF -- "$text" output.txt; then
    cat output.txt
    echo "yard $*: wanted status $wanted and '$text', got status $status" >&2
    exit 1
  fi
  echo "ok: yard $*"
}

expect 0 "$version" --version
expect 0 "Examples:" --help
expect 0 "Wrote mine.toml" init mine.toml --tracks 12
expect 0 "this yard, simulated" design --yard mine.toml --report mine.html
grep -q '<svg' mine.html
expect 0 '"passed": true' design --yard lopsided.toml --cuts 0 --json
expect 0 "coupled" run
expect 0 '"misrouted": 0' run morning-train.csv --yard mine.toml --json

sed 's/grade = 50/grade = 5/' mine.toml >low.toml
expect 1 "The hump is too low" design --yard low.toml
sed '3s/,7,/,99,/' morning-train.csv >wrong.csv
expect 2 "wrong.csv, line 3" run wrong.csv
