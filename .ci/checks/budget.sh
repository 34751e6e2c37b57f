#!/usr/bin/env bash
# Holds the microcontroller's budget. These are counts, so they are the same on every machine.
set -euo pipefail

dotnet run --project tests/Benchmarks -c Release -p:RunAnalyzers=false -- --trains 4 --counts-only --check
