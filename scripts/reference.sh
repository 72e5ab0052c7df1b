#!/usr/bin/env bash
# Makes the API reference from the public headers: scripts/reference.sh [FOLDER], by default in build/reference.
set -euo pipefail
root=$(cd "$(dirname "$0")/.." && pwd)
folder=$(realpath -m "${1:-$root/build/reference}")
cd "$root"
source scripts/packages.sh

install_missing "${reference_packages[@]}"
headers=$(mktemp -d)
trap 'rm -rf "$headers"' EXIT
# One tree, as when they are installed.
cp -r include/. ./*/include/. "$headers"
rm -r "$headers"/ngmap/*/detail

mkdir -p "$folder"
NGMAP_REFERENCE=$folder NGMAP_HEADERS=$headers doxygen docs/reference/Doxyfile
echo "$folder/index.html"
