#!/usr/bin/env bash
# Holds the microcontroller's budget, each assembly's size and each piece's price. These are counts, so they are the same on every machine.
set -euo pipefail

benchmark() { dotnet run --project tests/Benchmarks -c Release -p:RunAnalyzers=false "$@" --counts-only --check; }
benchmark -- --trains 2 --long-trains
benchmark --no-build -- --trains 1 --tower --no-recording
