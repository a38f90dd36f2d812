#!/bin/sh
# Usage: bench.sh BUILD, from the project's root. Prints the ratios of docs/performance.md.
set -e
lcdsim=$1/bin/lcdsim
work=$(mktemp -d)
trap 'rm -rf "$work"' EXIT

# seconds RUNS STATUS COMMAND...: the shortest wall time. Any other exit status stops the benchmark.
seconds() {
    runs=$1 expected=$2
    shift 2
    for _ in $(seq "$runs"); do
        status=0 began=$(date +%s%N)
        "$@" >"$work/printed" 2>&1 || status=$?
        echo $(($(date +%s%N) - began))
        [ $status = "$expected" ] || { cat "$work/printed" >&2; kill $$; }
    done | sort -n | awk 'NR == 1 { printf "%.3f", $1 / 1e9 }'
}

characters() {
    expected=$1
    shift
    seconds 9 "$expected" "$lcdsim" run --no-config --gpio-time 0ns tb/bench/characters.c -- "$@"
}

peak() { sed -n 's/^peak KiB //p' "$work/printed"; }

ratio() {
    awk -v what="$1" -v a="$2" -v b="$3" -v unit="$4" -v aim="$5" \
        'BEGIN { printf "%-46s %8.2fx  (%s / %s %s; aim: %s)\n", what, a / b, a, b, unit, aim }'
}

start_up=$(characters 0 -DCOUNT=0)
million=$(characters 0)
simulating=$(awk "BEGIN { print $million - $start_up }")
bare=$(seconds 9 0 "$1/bare/Vbare")
ratio "run / bare model, whole command" "$million" "$bare" s "at most 4"
ratio "run / bare model, without compiling" "$simulating" "$bare" s "at most 4"

for kind in "0 500 passing" "1 100 failing"; do
    set -- $kind
    small=$(characters "$1" -DHIGH_NS="$2") small_peak=$(peak)
    large=$(characters "$1" -DHIGH_NS="$2" -DCOUNT=10000000)
    ratio "ten times the work, $3: time" "$large" "$small" s "at most 11"
    ratio "ten times the work, $3: memory" "$(peak)" "$small_peak" KiB 1
done
ratio "an hour idle / none" "$(characters 0 -DCOUNT=0 -DIDLE_S=3600)" "$start_up" s 1

"$lcdsim" run --no-config tb/bench/characters.c --vcd "$work/large.vcd" -- -DCOUNT=740000 >/dev/null 2>&1
ratio "check / vcd2fst, $(($(wc -c <"$work/large.vcd") / 1000000)) MB" \
    "$(seconds 3 0 "$lcdsim" check --no-config "$work/large.vcd")" \
    "$(seconds 3 0 vcd2fst "$work/large.vcd" "$work/large.fst")" s "at most 1"

set -- $("$lcdsim" run --no-config firmware/hd44780.c firmware/hd44780_pins.c \
    firmware/ports/sim_pins.c tb/bench/fill.c 2>&1 | grep '^fill')
ratio "filling 16x2 / its execution times" "$2" "$3" "simulated ns" "at most 1.15"

iverilog -g2012 -o "$work/icarus" -f rtl/hd44780_model.f tb/bench/icarus_bench.v
ratio "Icarus / run, whole command" "$(seconds 1 0 vvp -n "$work/icarus")" "$million" s "at least 100"
