"""Usage: examples.py PAGE. Prints, as one bash script, the examples of a manual page or of the README.

A block whose first line starts with "$ " is a transcript: its other lines are what the commands print,
with "..." for anything and any run of white space for any other, and a command must fail if, and only if, a
message that is no warning is shown under it. Any other block is run if it stands under EXAMPLES or in an sh fence.
A yaml fence is saved under the file name last given before it. A comment "not run" skips the next block.
"""
import re
import shlex
import subprocess
import sys

ESCAPES = {"e": "\\", "&": "", "-": "-", "(rs": "\\", "(ti": "~", "(dq": '"', "(aq": "'", "(ha": "^",
           "(ga": "`", "(ba": "|", "(sh": "#", "~": " ", " ": " "}
SKIPPED = re.compile(r"(make|sudo|git|man)\b")


def unescape(line):
    return re.sub(r"\\(\(..|.)", lambda match: ESCAPES.get(match[1], match[0]), line)


def manual_blocks(text):
    pattern = r'^(\.\\" not run\n)?(?:\.Bd -literal[^\n]*\n(.*?)^\.Ed|\.Dl ([^\n]*))'
    for match in re.finditer(pattern, text, re.M | re.S):
        section = re.findall(r"^\.Sh (.*)", text[:match.start()], re.M)[-1]
        block = unescape(match[2] or match[3] or "")
        if not match[1] and (block.startswith("$ ") or section == "EXAMPLES"):
            yield block


def readme_blocks(text):
    for match in re.finditer(r"^(<!-- not run -->\n)?```(\w*)\n(.*?)^```", text, re.M | re.S):
        paragraph = text[:match.start()].strip().split("\n\n")[-1]
        names = re.findall(r"`([\w.-]+\.yaml)`", paragraph)
        if match[1]:
            continue
        if match[2] == "yaml" and names:
            yield f"cat > {names[-1]} <<'END_OF_FENCE'\n{match[3]}END_OF_FENCE\n"
        elif match[2] == "sh" or match[3].startswith("$ "):
            yield match[3]


def is_whole(command):
    check = subprocess.run(["bash", "-n"], input=command, text=True, capture_output=True)
    return not check.returncode and not check.stderr and not command.endswith("\\\n")


def commands(block):
    """Yields each command, and the lines shown under it, or None outside a transcript."""
    lines = block.splitlines(keepends=True)
    transcript = block.startswith("$ ")
    while lines:
        command = lines.pop(0).removeprefix("$ ")
        while lines and not is_whole(command):
            command += lines.pop(0)
        shown = [] if transcript else None
        while transcript and lines and not lines[0].startswith("$ "):
            shown.append(lines.pop(0))
        if not SKIPPED.match(command):
            yield command, shown


def compare(shown):
    printed = sys.stdin.read()
    pattern = ".*".join(re.escape(" ".join(part.split())) for part in shown.split("..."))
    if not re.fullmatch(pattern, " ".join(printed.split())):
        sys.exit(f"it printed:\n{printed[:600]}but the page shows:\n{shown}")


def script(page):
    with open(page, encoding="utf-8") as file:
        blocks = (readme_blocks if page.endswith(".md") else manual_blocks)(file.read())
    print("set -o pipefail")
    for block in blocks:
        for command, shown in commands(block):
            quoted = shlex.quote(command)
            fails = any(re.match(r"[a-z]+-[a-z]+: (?!.*warning)", line) for line in shown or [])
            allowed = "1|2|3" if fails else "0|141"  # 141 is a pipe that head has closed
            print(f"eval {quoted} >.printed 2>&1")
            print(f'case $? in {allowed}) ;; *) echo "status $? from:" {quoted}; tail -5 .printed; exit 1 ;; esac >&2')
            if shown:
                print(f"{sys.executable} {shlex.quote(__file__)} --compare {shlex.quote(''.join(shown))} <.printed ||")
                print(f'    {{ echo "from:" {quoted} >&2; exit 1; }}')


if sys.argv[1] == "--compare":
    compare(sys.argv[2])
else:
    script(sys.argv[1])
