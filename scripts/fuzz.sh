#!/usr/bin/env bash
# Fuzzes the parsers under the address and undefined-behaviour sanitizers: scripts/fuzz.sh [SECONDS] [TARGET...]
# Each target, by default all, runs for SECONDS (300). Its corpus, log and findings stay in build/fuzz/targets/TARGET.
set -euo pipefail
cd "$(dirname "$0")/.."
source scripts/packages.sh

seconds=300
if [[ ${1:-} =~ ^[0-9]+$ ]]; then seconds=$1 && shift; fi
install_missing "${build_packages[@]}" clang
# libFuzzer is a package of its own only since Debian 12 and Ubuntu 23.04.
if ! echo 'extern "C" int LLVMFuzzerTestOneInput() { return 0; }' |
    clang++ -x c++ -fsanitize=fuzzer,address -o /dev/null - 2>/dev/null; then
    install_missing libclang-rt-dev
fi
configure build/fuzz -DCMAKE_CXX_COMPILER=clang++ -DNGMAP_BUILD_FUZZ=ON -DNGMAP_SANITIZE=address,undefined \
    -DCMAKE_BUILD_TYPE=Fuzz -DCMAKE_CXX_FLAGS_FUZZ='-O1 -g1 -D_GLIBCXX_ASSERTIONS'
build build/fuzz ngmap_fuzz
program=$PWD/build/fuzz/fuzz/ngmap_fuzz

# The numbers at which counts overflow, and the short strings of the target's sources.
dictionary() {
    printf '"%s"\n' -1 0 255 65536 2147483647 2147483648 4294967295 4294967296 9223372036854775807 1e308 nan inf
    "$program" | awk -v name="$1" '$1 == name { print $2 }' | xargs git grep -hoE '"[^"]*"' -- |
        { grep -xE '"[^\\]{1,24}"' || true; } | sort -u
}

fuzz() {
    local folder=build/fuzz/targets/$1
    mkdir -p "$folder/corpus"
    dictionary "$1" >"$folder/dictionary"
    # The limits on memory and time make a finding of any count that is trusted before it is checked.
    if (cd "$folder" && NGMAP_FUZZ_TARGET=$1 NGMAP_FUZZ_SEEDS=corpus "$program" corpus -dict=dictionary -max_len=2048 \
        -max_total_time="$seconds" -timeout=20 -malloc_limit_mb=256 -rss_limit_mb=1536 >log 2>&1); then
        echo "$1: $(tail -n 1 "$folder/log")"
    else
        echo "$1: FAILED, see $folder/log"
        return 1
    fi
}

if (($# == 0)); then mapfile -t targets < <("$program" | cut -d ' ' -f 1); else targets=("$@"); fi
export program seconds
export -f dictionary fuzz
printf '%s\n' "${targets[@]}" | xargs -n 1 -P "${JOBS:-$(nproc)}" bash -c 'fuzz "$@"' fuzz
