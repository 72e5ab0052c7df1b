#!/usr/bin/env bash
# Runs the tests under a sanitizer: scripts/sanitize.sh thread|address,undefined [CTEST_ARGUMENT...]
set -euo pipefail
cd "$(dirname "$0")/.."
source scripts/packages.sh

sanitizers=${1:?name the sanitizers: thread, or address,undefined}
folder=build/${sanitizers//,/-}
install_missing "${build_packages[@]}" "${test_packages[@]}"
configure "$folder" -DNGMAP_BUILD_TESTS=ON -DNGMAP_SANITIZE="$sanitizers" -DCMAKE_BUILD_TYPE=Sanitize \
    -DCMAKE_CXX_FLAGS_SANITIZE='-O1 -g1 -D_GLIBCXX_ASSERTIONS'
build "$folder" test_programs

# ThreadSanitizer fails to start on kernels that randomise addresses widely.
fixed_addresses=()
if setarch -R true 2>/dev/null; then fixed_addresses=(setarch -R); fi
"${fixed_addresses[@]}" ctest --test-dir "$folder" --output-on-failure -j "${JOBS:-$(nproc)}" -L modules "${@:2}"
