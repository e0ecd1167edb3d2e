# Loaded by the tests of other systems.
load ../common

export WINEPREFIX=$ROOT/build/windows/wine WINEDEBUG=-all WINEDLLOVERRIDES='mscoree,mshtml,winemenubuilder.exe=' LC_ALL=C.UTF-8

# Usage: on PORT PROGRAM [--OPTION=VALUE]... <INPUT
on() {
    local folder=$ROOT/build/$1/bin
    case $1 in
    native) "${@:2}" ;;
    windows) wine "$folder/$2.exe" "${@:3}" ;;
    arm64) qemu-aarch64 "$folder/$2" "${@:3}" ;;
    web) node "$ROOT/tests/web/chain.mjs" "${@:2}" ;;
    *) "$folder/$2" "${@:3}" ;;
    esac
}

# Wine's own services would hold a test's output open, and start afresh for each program.
start_wine() {
    mkdir -p "$WINEPREFIX"
    wineserver -p30 </dev/null >/dev/null 2>&1 3>&- 4>&- || true
    flock -o "$WINEPREFIX" wine wineboot </dev/null >/dev/null 2>&1 3>&- 4>&-
}
