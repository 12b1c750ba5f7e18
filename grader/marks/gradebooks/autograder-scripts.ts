// The two scripts at the root of a Gradescope autograder. Each finds /autograder from its own place,
// so that an instructor can try them in any folder that is laid out the same way.
import { GRADER_FAILED } from "./gradescope.ts";

/** `packages` must be plain package names: they stand in the script unquoted. */
export function setupScript(nodeVersion: string, packages: string[]): string {
  return `#!/usr/bin/env bash
# Gradescope runs this once, as root, when it builds the image.
set -euo pipefail
source=$(cd "$(dirname "$0")" && pwd)
[ -d "$source/satladder" ] || source=/autograder/source
root=$(dirname "$source")

apt-get update
DEBIAN_FRONTEND=noninteractive apt-get install -y --no-install-recommends ${["ca-certificates", "curl", "perl", ...packages].join(" ")}

# The image's own Node.js is too old. This one lies outside source/, because student code needs it too.
case $(uname -m) in
  aarch64 | arm64) archive=node-${nodeVersion}-linux-arm64.tar.gz ;;
  *) archive=node-${nodeVersion}-linux-x64.tar.gz ;;
esac
download=$(mktemp -d)
trap 'rm -rf "$download"' EXIT
cd "$download"
for file in "$archive" SHASUMS256.txt; do
  curl --fail --silent --show-error --location --retry 3 --output "$file" \\
    "\${NODE_MIRROR:-https://nodejs.org/dist}/${nodeVersion}/$file"
done
grep " $archive$" SHASUMS256.txt | sha256sum --check
mkdir -p "$root/node"
tar --extract --gzip --no-same-owner --strip-components=1 --file "$archive" --directory "$root/node"
chmod -R a+rX "$root/node"
export PATH="$root/node/bin:$PATH"

cd "$source/satladder"
npm install --omit=dev --ignore-scripts --no-audit --no-fund
node dist/satladder.cjs grade --help >/dev/null
chmod 700 "$source"
`;
}

export function runScript(points: number | undefined): string {
  return `#!/usr/bin/env bash
# Gradescope runs this for each submission, as root. What it prints is shown to the staff alone.
set -uo pipefail
root=$(cd "$(dirname "$0")" && pwd)
[ -d "$root/source/satladder" ] || root=$(dirname "$root")
[ -d "$root/source/satladder" ] || root=/autograder
export PATH="$root/node/bin:$PATH"
results=$root/results/results.json
work=$root/satladder-work

# Whatever happens next, there is a results.json. This one says that the fault is not the student's.
mkdir -p "$root/results"
cat >"$results" <<'END'
${GRADER_FAILED}END

satladder() { node "$root/source/satladder/dist/satladder.cjs" "$@"; }

# Student code runs as another user, from whom these hold the solutions, the secret seed and the marks.
# The upload is graded as a class of one, so nothing in it can pass for a platform's download.
# One job at a time: the container shows the host's cores, and has a share of one.
chmod 700 "$root/source" "$root/results" &&
  rm -rf "$work" && mkdir -m 700 "$work" && mkdir "$work/class" &&
  cp -RPp "$root/submission/." "$work/class/submission" &&
  satladder grade "$work/class" --assignment "$root/source/assignment/assignment.yaml" \\
    --secret-file "$root/source/assignment/secret" --jobs 1 --out "$work/out" &&
  satladder export "$work/out" --to gradescope${points === undefined ? "" : ` --points ${points}`} --out "$results"
exit 0
`;
}
