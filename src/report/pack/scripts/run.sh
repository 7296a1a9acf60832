#!/usr/bin/env bash
# The course is named by its absolute path, so a grader.toml in the submission is never read.
set -euo pipefail
root="${NERODE_ROOT:-@ROOT@}"
here="$root/@HOME@"
mkdir -p "$root/results"
chmod +x "$here/nerode" 2>/dev/null || true
cd "$root/@SUBMISSION@"
# Status 1 only means that an answer is not right.
"$here/nerode" check --course "$here/course" @ARGUMENTS@ "$root/results/results.json" || [ $? -eq 1 ]
