#!/bin/sh
# Usage: mutate.sh [PATTERN], through `make mutate`, which supplies the commands in capitals.
# Fails on a mutant that survives or does not compile, unless equivalent.txt lists it.

verilate_and_link() {
    for top in lcdsim_board lcdsim_backpack; do
        (cd "$work/rtl" && verilator --cc -Wno-fatal --x-assign fast --x-initial fast \
            --top-module $top --Mdir ../model $BOARD_FILES) || return
    done
    (cd "$work/model" && ls V*.cpp | sed 's/.*/#include "&"/' >all.cpp) &&
        $COMPILE_MODEL -I"$work/model" -include "$shared/verilated.h" -c "$work/model/all.cpp" -o "$work/mutant.o" &&
        $LINK "$work/mutant.o" $TEST_OBJECTS -o "$work/tests"
}

compile_and_link() {
    cc -Ifirmware -c "$work/$file" -o "$work/mutant.o" &&
        $LINK -Wl,--allow-multiple-definition "$work/mutant.o" $TEST_OBJECTS -o "$work/tests"
}

passes() {
    JOBS=1 TMPDIR=$work RTL=$work/rtl CMOCKA_TEST_ABORT=1 SIMULATOR_SECONDS=3 timeout 60 "$@"
}

# The quick tests come first. Only survivors pay for the slower simulators.
judge() {
    case $file in
    *.c) compile_and_link || return 2 ;;
    rtl/released/*)
        (cd "$work" && iverilog -g2012 -t null -f rtl/hd44780_model.f) || return 2
        passes "$BUILD/tests" a_released_bench
        return
        ;;
    rtl/wrapper/*)
        (cd "$work" && iverilog -g2012 -t null -f rtl/hd44780_model.f) || return 2
        ICARUS_ONLY=1 passes "$BUILD/tests" agreement_test icarus_test || return
        make BUILD="$work/build" RTL="$work/rtl" replay-benches || return 2
        BUILD=$work/build passes "$BUILD/tests" agreement_test
        return
        ;;
    *) verilate_and_link || return 2 ;;
    esac
    passes "$work/tests" tb/model/ && ICARUS_ONLY=1 passes "$work/tests" agreement_test a_released_bench
}

if [ "$1" = --one ]; then
    file=$(sed -n "$2p" "$shared/mutants" | cut -f1)
    number=$(sed -n "$2p" "$shared/mutants" | cut -f2)
    line=$(sed -n "$2p" "$shared/mutants" | cut -f3)
    work=$shared/$2
    mkdir "$work" && cp -R rtl firmware "$work"
    line=$line awk -v number="$number" '{ print NR == number ? ENVIRON["line"] : $0 }' "$file" >"$work/$file"
    key="$file: $(printf '%s\n' "$line" | tr -s ' ' | sed 's/^ //')"
    judge >/dev/null 2>&1
    case $? in
    0) result=SURVIVED ;;
    2) result=BROKEN ;;
    *) result=killed ;;
    esac
    [ $result = killed ] || ! grep -qxF "$key" tb/mutation/equivalent.txt || result=equivalent
    printf '%s %s %s\n' "$result" "$number" "$key"
    rm -rf "$work"
    exit
fi

shared=$(mktemp -d)
export shared
trap 'rm -rf "$shared"' EXIT
trap exit INT TERM
"$BUILD/tests" tb/model/ agreement_test icarus_test a_released_bench >/dev/null || { echo "The tests fail unmutated."; exit 1; }
echo '#include <verilated.h>' >"$shared/verilated.h"
$COMPILE_MODEL -x c++-header "$shared/verilated.h" -o "$shared/verilated.h.gch"
awk -f tb/mutation/mutants.awk rtl/core/*.v rtl/wiring/*.v rtl/backpack/*.v rtl/wrapper/*.v \
    rtl/released/*.v firmware/*.c |
    grep -v '^rtl/wrapper/hd44780_words' | grep -E "${1:-.}" >"$shared/mutants"
seq "$(wc -l <"$shared/mutants")" | xargs -n1 -P"$JOBS" sh "$0" --one | tee "$BUILD/mutants.txt" |
    grep --line-buffered '^[A-Z]'
cut -d' ' -f1 "$BUILD/mutants.txt" | sort | uniq -c
! grep -q '^[A-Z]' "$BUILD/mutants.txt"
