#!/usr/bin/env bash
# The installed tool serves the whole tower page from a folder far from the checkout, and ends when told to.
set -euo pipefail
trap 'echo "failed on line $LINENO: $BASH_COMMAND" >&2' ERR

page=$PWD/simulator/Tower/Page
folder=$(mktemp -d)
cd "$folder"
"$YARD" tower --yard thirty-two --no-browser --http-port 0 > said &
tower=$!
trap 'kill "$tower" 2> /dev/null || true; rm -rf "$folder"' EXIT

for _ in $(seq 300); do
  if grep -q http: said || ! kill -0 "$tower"; then break; fi
  sleep 0.2
done
address=$(grep -o 'http://127.0.0.1:[0-9]*/' said)
ask() { curl --silent --show-error --fail --noproxy '*' --max-time 30 "$@"; }

ask "$address" | cmp - "$page/index.html"
for asset in "$page"/*; do
  ask "$address${asset##*/}" | cmp - "$asset"
done
ask "${address}api/layout" | grep -F '"name":"thirty-two"' > /dev/null
ask "${address}api/console" --data '{"line": "release"}' | grep -F '"ok":true'

kill "$tower"
wait "$tower"
