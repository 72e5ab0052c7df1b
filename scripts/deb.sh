#!/usr/bin/env bash
# Installs what is missing, and makes the package build/release/ngmap_VERSION_ARCHITECTURE.deb.
set -euo pipefail
cd "$(dirname "$0")/.."
source scripts/packages.sh

install_missing "${build_packages[@]}" "${deb_packages[@]}"
configure build/release
build build/release ngmap_help
cpack --config build/release/CPackConfig.cmake -B build/release
