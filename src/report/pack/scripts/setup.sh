#!/usr/bin/env bash
# Tries the binary and the course, so that a mismatch shows before any student submits.
set -euo pipefail
here="${NERODE_ROOT:-@ROOT@}/@HOME@"
chmod +x "$here/nerode"
if ! "$here/nerode" --version; then
  echo "This nerode binary does not run here. Pack again, with a static one as --binary:" >&2
  echo "  @RELEASE@ of Nerode's releases, or the result of" >&2
  echo '  @STATIC@' >&2
  exit 1
fi
"$here/nerode" lint --course "$here/course"
