"""Judges samples/head-unit/client.py by what it prints. The argument is the Linux board's program."""

import json
import os
import re
import select
import socket
import subprocess
import sys
import tempfile
import threading
import time
import tty
from contextlib import ExitStack
from pathlib import Path

TPEG = os.environ["TPEG"]
OUT = Path(os.environ["OUT"])
CLIENT = [sys.executable, "-B", "samples/head-unit/client.py"]
TIMEOUT_SECONDS = 60


class Program:
    """A running program, whose output is kept in OUT and read in order."""

    def __init__(self, name, command):
        self.log = OUT / f"{name}.log"
        self.position = 0
        with self.log.open("wb") as output:
            self.process = subprocess.Popen(command, stdin=subprocess.PIPE, stdout=output, stderr=subprocess.STDOUT)

    def __enter__(self):
        return self

    def __exit__(self, *_):
        self.process.kill()
        self.process.wait()

    def type(self, line):
        self.process.stdin.write(line.encode() + b"\n")
        self.process.stdin.flush()

    def expect(self, pattern):
        deadline = time.monotonic() + TIMEOUT_SECONDS
        while time.monotonic() < deadline:
            found = re.compile(pattern).search(self.log.read_text(errors="replace"), self.position)
            if found:
                self.position = found.end()
                return found[0]
            time.sleep(0.05)
        sys.exit(f"{self.log} lacks {pattern!r} after its character {self.position}")


class Cable:
    """Passes bytes between a board and the client, and can spoil the board's lines on their way."""

    def __init__(self, board, client):
        self.board, self.client = board, client
        self.is_cut = False
        self.swap = None
        threading.Thread(target=self.run, daemon=True).start()

    def spoil_next(self, pattern, replacement):
        self.swap = (pattern, replacement)

    def run(self):
        begun = b""
        while True:
            source = select.select([self.board, self.client], [], [])[0][0]
            try:
                received = os.read(source, 65536)
                if not received:
                    return
                if source == self.client:
                    os.write(self.board, received)
                    continue
                *lines, begun = (begun + received).split(b"\n")
                for line in lines:
                    os.write(self.client, self.spoil(line + b"\n"))
            except OSError:
                return

    def spoil(self, line):
        if self.is_cut:
            return b""
        if self.swap and re.search(self.swap[0], line):
            line = re.sub(*self.swap, line)
            self.swap = None
        return line


def inject(board, message_id, version, **fields):
    message = {"sid": "0.200.7", "application": "TEC", "messageID": message_id, "versionID": version}
    source = json.dumps(message | (fields or {"trafficEvent": {"effectCode": "slow traffic"}}))
    stream = subprocess.run([TPEG, "encode"], input=source.encode(), capture_output=True, check=True).stdout
    board.type("inject " + stream.hex())


def expect_position(board):
    for _ in range(TIMEOUT_SECONDS):
        board.type("position")
        if "latitude=52.5" in board.expect(r"position known=.*\n"):
            return
        time.sleep(1)
    sys.exit(f"{board.log}: the board was not given the position")


def check_session(board, cable, client):
    client.expect("done +position 52.5 13.4")
    client.expect("refused +reboot")
    expect_position(board)

    print("  a message is added, replaced and cancelled")
    inject(board, 1, 0)
    client.expect("message +TEC 1 of 0.200.7, version 0")
    inject(board, 1, 1)
    client.expect("message +TEC 1 of 0.200.7, version 1")
    inject(board, 1, 2, cancelFlag=True)
    client.expect("removed +TEC 1 of 0.200.7")

    print("  a damaged line is not believed, and a new copy mends it")
    cable.spoil_next(rb'"messageID":2,', rb'"messageID":9,')
    inject(board, 2, 0)
    client.expect("board .*")
    client.expect("message +TEC 2 of 0.200.7")
    client.expect("synced")
    assert "TEC 9 of 0.200.7" not in client.log.read_text(), "the client believed a damaged line"

    print("  a lost removal is made up for")
    cable.spoil_next(rb'(?s)^\{"event":"removed".*"messageID":2,.*', b"")
    inject(board, 2, 1, cancelFlag=True)
    client.expect("board .*")
    client.expect("removed +TEC 2 of 0.200.7")

    print("  silence is shown, and the session comes back with what was missed")
    cable.is_cut = True
    inject(board, 3, 0)
    client.expect("state +the receiver is silent")
    cable.is_cut = False
    client.expect("message +TEC 3 of 0.200.7")


def check_simulator(stack):
    print("the simulator, on a pseudo-terminal")
    board = stack.enter_context(Program("simulator", [TPEG, "sim", "samples/rig/air/city.json", "--head-unit"]))
    board_end = os.open(board.expect(r"/dev/pts/\d+(?=\s)"), os.O_RDWR | os.O_NOCTTY)
    client_end, client_port = os.openpty()
    tty.setraw(board_end)
    tty.setraw(client_port)
    cable = Cable(board_end, client_end)
    client = stack.enter_context(Program("simulator-client", [*CLIENT, os.ttyname(client_port), "position 52.5 13.4", "reboot"]))
    check_session(board, cable, client)

    print("  the broadcast arrives")
    for pattern in ("state +following Rig Traffic", "message +TEC 1 of 0.200.1"):
        client.position = 0
        client.expect(pattern)

    print("  after the board's restart, the position is given again")
    board.type("reboot")
    board.expect("! ready")
    expect_position(board)


def check_linux_board(stack):
    print("the Linux board, on a socket")
    # The path of a socket must be short.
    folder = Path(stack.enter_context(tempfile.TemporaryDirectory()))
    (folder / "board.json").write_text(json.dumps({
        "version": 1, "name": "bench", "stateFolder": ".", "console": "-", "headUnit": f"unix:{folder}/board",
        "tuners": [{"chip": "eti", "command": ["sh", "-c", "sleep 1", "{block}"], "blocks": ["5C"]}],
    }))
    # That tuner hears nothing, so all messages come from the console.
    board = stack.enter_context(Program("linux", [sys.argv[1], "--board", folder / "board.json"]))
    board.expect("! ready")
    board_end = socket.socket(socket.AF_UNIX)
    board_end.connect(f"{folder}/board")
    listener = stack.enter_context(socket.create_server(f"{folder}/cable", family=socket.AF_UNIX))
    listener.settimeout(TIMEOUT_SECONDS)
    client = stack.enter_context(Program("linux-client", [*CLIENT, f"unix:{folder}/cable", "position 52.5 13.4", "reboot"]))
    check_session(board, Cable(board_end.detach(), listener.accept()[0].detach()), client)


for check in (check_simulator, check_linux_board):
    with ExitStack() as programs:
        check(programs)
print("passed")
