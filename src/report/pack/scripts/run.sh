#!/usr/bin/env bash
# The course is named by its absolute path, so a grader.toml in the submission is never read.
set -u
root="${NERODE_ROOT:-@ROOT@}"
here="$root/@HOME@"
results="$root/results/results.json"

# This stands unless Nerode replaces it, so the student is told however Nerode fails.
mkdir -p "$root/results" || exit
printf '%s\n' @FAILURE@ >"$results" || exit

chmod +x "$here/nerode" 2>/dev/null
cd "$root/@SUBMISSION@" && "$here/nerode" check --course "$here/course" @FLAG@ "$results" -- @OPERANDS@
# The results tell the outcome. After any other status, a platform may not show them.
exit 0
