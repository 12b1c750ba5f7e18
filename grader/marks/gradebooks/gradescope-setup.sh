#!/usr/bin/env bash
# Gradescope runs this once, as root, when it builds the image.
# It finds /autograder from its own place, so that an instructor can try it in any folder that is laid out the same way.
# `satladder export` sets NODE_RELEASE and the array PACKAGES, in lines that it puts above this comment.
set -euo pipefail
source=$(cd "$(dirname "$0")" && pwd)
[ -d "$source/satladder" ] || source=/autograder/source
root=$(dirname "$source")

# Node.js 26 does not start without libatomic1.
apt-get update
DEBIAN_FRONTEND=noninteractive apt-get install -y --no-install-recommends ca-certificates curl libatomic1 perl "${PACKAGES[@]}"

# The image's own Node.js is too old. This one lies outside source/, because student code needs it too.
case $(uname -m) in
  aarch64 | arm64) archive=node-$NODE_RELEASE-linux-arm64.tar.gz ;;
  *) archive=node-$NODE_RELEASE-linux-x64.tar.gz ;;
esac
download=$(mktemp -d)
trap 'rm -rf "$download"' EXIT
cd "$download"
for file in "$archive" SHASUMS256.txt; do
  curl --fail --silent --show-error --location --retry 3 --output "$file" \
    "${NODE_MIRROR:-https://nodejs.org/dist}/$NODE_RELEASE/$file"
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
