#!/usr/bin/env bash
# A new user's first minutes with the installed tool, in a folder far from the checkout.
set -euo pipefail
trap 'echo "failed on line $LINENO: $BASH_COMMAND" >&2' ERR

version=$(sed -n 's:.*<Version>\(.*\)</Version>.*:\1:p' Directory.Build.props)
folder=$(mktemp -d)
trap 'rm -rf "$folder"' EXIT
cp examples/* "$folder"
cd "$folder"

"$YARD" --version | grep -F "$version"
"$YARD" init mine.toml --tracks 12
grep -q '^tracks = 12' mine.toml
