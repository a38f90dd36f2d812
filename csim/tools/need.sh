#!/bin/sh
# Usage: need.sh GROUP...   Installs through apt what the groups lack, or says what is missing.
# The group simavr is optional: without it, all but `lcdsim avr` works.

# Each line: a Debian package, then a command, an <include> or a test that shows it to be there.
group() {
    case $1 in
    build) printf '%s\n' 'gcc cc' 'g++ c++' 'verilator verilator' 'pkg-config pkg-config' \
        'libjansson-dev <jansson.h>' 'libinih-dev <ini.h>' 'libdw-dev <elfutils/libdw.h>' \
        'libelf-dev <libelf.h>' 'libpng-dev <png.h>' 'libzip-dev <zip.h>' \
        'zlib1g-dev <zlib.h>' ;;
    simavr) echo 'libsimavr-dev <simavr/sim_avr.h>' ;;
    waves) echo 'gtkwave vcd2fst' ;;
    icarus) echo 'iverilog iverilog' ;;
    test) printf '%s\n' 'libcmocka-dev <cmocka.h>' 'libsimavr-dev <simavr/sim_avr.h>' \
        'gcc-avr avr-gcc' 'avr-libc =has_avr_libc' 'gcc-arm-none-eabi arm-none-eabi-gcc' \
        'libcjson-dev <cjson/cJSON.h>' \
        'yosys yosys' 'ghdl ghdl' 'libxml2-utils xmllint' 'arduino-core-avr =has_arduino_core' ;;
    lint) printf '%s\n' 'clang-format clang-format' 'clang-tidy clang-tidy' ;;
    fuzz) printf '%s\n' 'clang clang' 'libclang-rt-dev =has_libfuzzer' ;;
    bench) echo 'procps pgrep' ;;
    deb) echo 'dpkg-dev dpkg-shlibdeps' ;;
    esac
}

has_avr_libc() { echo '#include <avr/io.h>' | avr-gcc -mmcu=atmega16 -E -; }
has_arduino_core() { ls /usr/share/arduino/hardware/arduino/avr/cores/arduino/wiring.c; }
has_libfuzzer() { ls "$(clang -print-runtime-dir)"/libclang_rt.fuzzer*; }

is_there() {
    case $1 in
    \<*) printf '#if !__has_include(%s)\n#error\n#endif\n' "$1" | ${CC:-cc} -E - ;;
    =*) "${1#=}" ;;
    *) command -v "$1" ;;
    esac >/dev/null 2>&1
}

lacking() {
    for name; do group "$name"; done | while read -r package sign; do
        is_there "$sign" </dev/null || printf ' %s' "$package"
    done
}

install() {
    [ -z "$NO_INSTALL" ] && command -v apt-get >/dev/null || return 1
    as_root=sudo
    [ "$(id -u)" = 0 ] && as_root=
    echo "Installing through apt (NO_INSTALL=1 forbids this): $*"
    $as_root apt-get update -qq
    $as_root env DEBIAN_FRONTEND=noninteractive apt-get install -y -qq --no-install-recommends \
        -o DPkg::Lock::Timeout=300 "$@" >/dev/null
}

required=$(for name; do [ "$name" = simavr ] || echo "$name"; done)
# shellcheck disable=SC2086 # the lists are meant to be split
{
    missing=$(lacking $required)
    if [ -n "$missing" ] && ! install $missing; then
        echo "Missing, by their Debian names:$missing. Install them and run make again." >&2
        exit 1
    fi
    if [ "$1" = build ] && verilator --version | grep '^Verilator [34]\.' >&2; then
        echo "lcdsim needs Verilator 5, as in Debian 12 and Ubuntu 24.04; put it first on the PATH." >&2
        exit 1
    fi
    missing=$(lacking "$@")
    [ -z "$missing" ] || install $missing || echo "Building without \`lcdsim avr\`, which needs$missing."
}
