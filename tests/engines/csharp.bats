#!/usr/bin/env bats
# The two C# packages, used as their users would. csharp/Tests.cs runs against each.
load common

setup_file() {
    export HOME=$BATS_FILE_TMPDIR NUGET_PACKAGES=$BATS_FILE_TMPDIR/packages
}

# Usage: build_with_package FOLDER. The program goes to out/.
build_with_package() {
    cp -R "$1" project
    "$DOTNET" build project --source "$BUILT/csharp" --output out --disable-build-servers --verbosity quiet
}

# Usage: passes_tests COMMAND...
passes_tests() {
    endless_level >endless.yaml
    layout-anneal --seed 7 --count 3 "$ROOT/examples/dungeon.yaml" >dungeon-layouts.yaml
    layout-render --format png dungeon-layouts.yaml >dungeon.png
    cp "$ROOT"/examples/{dungeon.yaml,temple.yaml,catacombs.json} .
    run -0 timeout 200 "$@"
    [ "$(grep -c '^passed ' <<<"$output")" = "$(grep -c 'public static void' "$BATS_TEST_DIRNAME/csharp/Tests.cs")" ]
}

@test "the example, built with the NuGet package, prints the rooms of the programs" {
    build_with_package "$ROOT/examples/csharp"
    "$DOTNET" out/Game.dll "$ROOT/examples/temple.yaml" 7 >printed
    layout-anneal --seed 7 "$ROOT/examples/temple.yaml" | layout-keys | layout-render --format json |
        jq -r '(.rooms[] | select(.joins | not) | "room \(.id): \(.shape) at (\(.at[0]), \(.at[1]))"),
            (.keys[] | "key \(.name) in \(.room)")' | diff - printed
    echo 'edgs: []' >bad.yaml
    run -2 "$DOTNET" out/Game.dll bad.yaml 7
    [[ $output == bad.yaml:1:*edgs* ]]
}

@test "the tests pass on .NET, with the NuGet package" {
    build_with_package "$BATS_TEST_DIRNAME/csharp"
    passes_tests "$DOTNET" out/Tests.dll
}

@test "the tests pass on Mono, with the sources of the Unity package compiled as Unity does" {
    tar -xzf "$BUILT"/csharp/levelpipe-unity-*.tgz
    sdk=$("$DOTNET" --list-sdks | sed -n '$s/\(.*\) \[\(.*\)\]/\2\/\1/p')
    standard=$(find "$sdk/../../packs/NETStandard.Library.Ref/" -name netstandard.dll)
    compile=("$DOTNET" "$sdk/Roslyn/bincore/csc.dll" -nologo -langversion:9 -warnaserror "-r:$standard")
    "${compile[@]}" -target:library -out:Levelpipe.dll package/Runtime/*.cs
    "${compile[@]}" -r:Levelpipe.dll -out:Tests.exe "$BATS_TEST_DIRNAME"/csharp/*.cs
    cp package/Plugins/linux-x64/*.so .
    passes_tests mono Tests.exe
}

@test "the Unity package has its version, an id for each file, and a library that needs no other" {
    tar -xzf "$BUILT"/csharp/levelpipe-unity-*.tgz
    [ "layout-anneal (levelpipe) $(jq -r .version package/package.json)" = "$(layout-anneal --version)" ]
    jq -e .name package/Runtime/Levelpipe.asmdef
    find package -mindepth 1 ! -name '*.meta' -printf '%p.meta\0' | xargs -0 grep -hE '^guid: [0-9a-f]{32}$' >ids
    [ "$(sort -u ids | wc -l)" = "$(find package -name '*.meta' | wc -l)" ]
    /usr/bin/python3 -c 'import sys, yaml; print(yaml.safe_load(sys.stdin)["PluginImporter"]["platformData"])' \
        <package/Plugins/linux-x64/liblevelpipe_native.so.meta | grep -q Linux64
    needs_only_libc package/Plugins/linux-x64/*.so
}

@test "the library has each function that C# declares, and each accessor of a layout is declared" {
    grep -o ' lp_[a-z_]*(' "$ROOT/libcommon/ports/csharp/Runtime/Native.cs" | tr -d ' (' | sort >declared
    nm -D --defined-only --format=just-symbols "$BUILT/engines/liblevelpipe_native.so" | sort >exported
    comm -23 declared exported | diff /dev/null -
    grep ^lp_layout_ exported | comm -13 declared - | diff /dev/null -
}
