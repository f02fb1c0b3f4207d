"""Runs the manual's commands, and compares what they print with what the pages show.

The commands of a page run in their order, in a folder that looks like the checkout's root. The shown lines must come in the
shown order; a page may leave lines out, and "..." stands for any text. A command that shows nothing must end with status 0.
"""

import fnmatch
import os
import re
import shutil
import signal
import subprocess
import sys
import time
import urllib.request
from pathlib import Path

from manual_pages import PROMPT, blocks_in, commands_in, files_in

ROOT = Path.cwd()
OUT = Path(os.environ["OUT"])
UNRUN = Path("tests/outside/manual.unrun")
TIMEOUT_SECONDS = 300
INTERRUPTED = 130

# Only these may start a command, so that a line for a board's console, such as "reboot", never reaches this computer's shell.
PROGRAMS = ("tpeg", "dotnet", "osmium", "cat", "echo", "printf", "for")
# What a command may not do unless it is listed, since the check must stay within this computer and its own processes.
REACHES_OUT = re.compile(r"\bsudo\b|--online|--global|(tcp|udp)://|unix:|https?://(?!127\.0\.0\.1)|/dev/(?!null|std)")
SERVER = re.compile(r"\btpeg serve\b[^|#]*")
PSEUDO_TERMINAL = r"/dev/pts/\d+"
CONSOLE_TIME = re.compile(r"\bt=([\d.]+)")
# The console runs in real time, so these readings depend on the moment at which a line was typed.
CONSOLE_READING = re.compile(r"\b(t|since|marginDb|levelDbuV|bytes|components)=[\d.]+")


class Failure(Exception):
    pass


def main():
    patterns = [line for line in UNRUN.read_text().splitlines() if line and not line.startswith("#")]
    unused = set(patterns)
    failures = []
    ran = []
    listed = []
    for page in [Path("README.md"), *sorted(Path("docs").glob("*.md"))]:
        text = page.read_text(encoding="utf-8")
        imitate_checkout(OUT / page.stem, files_in(text))
        for block in blocks_in(text):
            wanted = []
            for command in commands_in(block):
                name = f"{page.name} {' '.join(command.text.split())}"
                matches = {pattern for pattern in patterns if fnmatch.fnmatchcase(name, pattern)}
                unused -= matches
                (listed if matches else wanted).append(command)

            # A block ends at its first failure, since the rest may depend on that command, or be no commands at all.
            try:
                for command in wanted:
                    ran.append(command)
                    check(command, OUT / page.stem)
            except Failure as failure:
                failures.append(f"{page}:{command.line_number}: {command.text}\n    {failure}")

    failures += [f"{UNRUN}: no command matches {pattern}" for pattern in sorted(unused)]
    for failure in failures:
        print(failure, file=sys.stderr)
    compared = sum(1 for command in ran if command.shown)
    print(f"{len(ran)} commands run, {compared} of them with shown output; {len(listed)} listed; {len(failures)} failures")
    return 1 if failures or not ran else 0


def check(command, folder):
    if command.text.startswith(PROMPT):
        raise Failure(f'Start the example with "$ tpeg sim", or name it in {UNRUN}.')
    if command.text.split()[0] not in PROGRAMS:
        raise Failure(f"Add its program to PROGRAMS, or name it in {UNRUN}. If it is no shell command, put it in a fenced block.")
    if REACHES_OUT.search(command.text):
        raise Failure(f"It needs root, a device or another program's socket. Name it in {UNRUN}.")

    log = folder / f"line-{command.line_number}.log"
    status = run(command, folder, log)
    printed = log.read_text(encoding="utf-8", errors="replace").splitlines()

    # An example may show an error or a failed test, for which tpeg has the statuses 1 and 2.
    if status not in ((0, 1, 2) if command.shown else (0,)):
        raise Failure(f"It ended with status {status}. Mend it, or name it in {UNRUN}.\n    " + "\n    ".join(printed[-3:]))
    missing = first_missing(command.shown, printed)
    if missing:
        raise Failure(f"{log.relative_to(OUT)} lacks this line, or has it elsewhere:\n    {missing}")


def imitate_checkout(folder, files):
    """The samples are copied, so that no command writes into the checkout."""
    shutil.copytree(ROOT / "samples", folder / "samples", ignore=shutil.ignore_patterns("bin", "obj"))
    for name in ("boards", "docs", "tests", "tools"):
        (folder / name).symlink_to(ROOT / name)
    for name, text in files:
        (folder / name).write_text(text, encoding="utf-8")


def run(command, folder, log):
    # A free port takes the place of the usual one, which another program may have.
    script = SERVER.sub(lambda server: server[0] + " --port 0 ", command.text)
    # The dotnet command works on the projects, and writes only what git ignores.
    directory = ROOT if re.search(r"\bdotnet ", script) else folder
    path = f"{Path(os.environ['TPEG']).parent}:{os.environ['PATH']}"
    keys = log.with_suffix(".keys")
    keys.write_text(typed_in(command.shown))
    with log.open("wb") as output, keys.open("rb") as typed:
        # The trap lets the shell outlive Ctrl-C, and so pass on its command's status.
        process = subprocess.Popen(
            ["bash", "-o", "pipefail", "-c", "trap : INT\n" + script],
            cwd=directory, env={**os.environ, "PATH": path, "TZ": "UTC", "LC_ALL": "C.UTF-8"},
            stdin=typed, stdout=output, stderr=subprocess.STDOUT, start_new_session=True,
            preexec_fn=lambda: signal.signal(signal.SIGINT, signal.SIG_DFL))
    try:
        if SERVER.search(script):
            fetch_messages(wait_for(r"(?m)^http://127\.0\.0\.1:\d+$", log, process))
            os.killpg(process.pid, signal.SIGINT)
        elif "--pty" in script:
            wait_for(PSEUDO_TERMINAL, log, process)
            os.killpg(process.pid, signal.SIGINT)
        status = process.wait(TIMEOUT_SECONDS)
        return 0 if status == INTERRUPTED else status
    except subprocess.TimeoutExpired:
        raise Failure(f"It did not end within {TIMEOUT_SECONDS} s.") from None
    finally:
        if process.poll() is None:
            os.killpg(process.pid, signal.SIGKILL)


def typed_in(shown):
    """Gives the keys of an example on the simulator's console. Where a person would wait for a line, time is moved on."""
    keys = []
    waited_seconds = 0
    for line in shown:
        stamp = CONSOLE_TIME.search(line)
        if line.startswith(PROMPT + " "):
            keys.append(line.removeprefix(PROMPT + " "))
        elif keys and line.startswith("! ") and stamp and float(stamp[1]) + 1 > waited_seconds:
            seconds = int(float(stamp[1])) + 3 - waited_seconds
            keys.append(f"wait {seconds}")
            waited_seconds += seconds
    return "".join(key + "\n" for key in keys)


def wait_for(pattern, log, process):
    """Gives the text that a command prints when it is ready."""
    deadline = time.monotonic() + TIMEOUT_SECONDS
    while process.poll() is None and time.monotonic() < deadline:
        found = re.search(pattern, log.read_text(encoding="utf-8", errors="replace"))
        if found:
            return found[0]
        time.sleep(0.1)
    raise Failure(f"It did not get ready; see {log.relative_to(OUT)}.")


def fetch_messages(address):
    """Waits until the server has a message to show."""
    opener = urllib.request.build_opener(urllib.request.ProxyHandler({}))
    deadline = time.monotonic() + TIMEOUT_SECONDS
    while time.monotonic() < deadline:
        try:
            with opener.open(address + "/messages.geojson", timeout=TIMEOUT_SECONDS) as answer:
                if b'"Feature"' in answer.read():
                    return
        except OSError as error:
            raise Failure(f"Its server does not answer: {error}") from None
        time.sleep(0.2)
    raise Failure("Its server has no message.")


def first_missing(shown, printed):
    is_typed = any(line.startswith(PROMPT) for line in shown)

    def mask(line):
        line = re.sub(PSEUDO_TERMINAL, "/dev/pts/N", line)
        return CONSOLE_READING.sub(r"\1", line) if is_typed else line

    remaining = iter(printed)
    for line in shown:
        if line.strip() in ("", "...", PROMPT):
            continue
        pattern = re.escape(mask(line)).replace(re.escape("..."), ".*")
        if not any(re.fullmatch(pattern, mask(candidate).rstrip()) for candidate in remaining):
            return line
    return None


if __name__ == "__main__":
    sys.exit(main())
