#!/usr/bin/env bash
# Gradescope runs this for each submission, as root. What it prints is shown to the staff alone.
# It finds /autograder from its own place, so that an instructor can try it in any folder that is laid out the same way.
# `satladder export` sets GRADER_FAILED and POINTS, which may be empty, in lines that it puts above this comment.
set -uo pipefail
root=$(cd "$(dirname "$0")" && pwd)
[ -d "$root/source/satladder" ] || root=$(dirname "$root")
[ -d "$root/source/satladder" ] || root=/autograder
export PATH="$root/node/bin:$PATH"
results=$root/results/results.json
work=$root/satladder-work

# Whatever happens next, there is a results.json. This one says that the fault is not the student's.
mkdir -p "$root/results"
printf %s "$GRADER_FAILED" >"$results"

satladder() { node "$root/source/satladder/dist/satladder.cjs" "$@"; }

# Student code runs as another user, from whom these hold the solutions, the secret seed and the marks.
# The upload is graded as a class of one, so nothing in it can pass for a platform's download.
# One job at a time: the container shows the host's cores, and has a share of one.
chmod 700 "$root/source" "$root/results" &&
  rm -rf "$work" && mkdir -m 700 "$work" && mkdir "$work/class" &&
  cp -RPp "$root/submission/." "$work/class/submission" &&
  satladder grade "$work/class" --assignment "$root/source/assignment/assignment.yaml" \
    --secret-file "$root/source/assignment/secret" --jobs 1 --out "$work/out" &&
  satladder export "$work/out" --to gradescope ${POINTS:+--points "$POINTS"} --out "$results"
exit 0
