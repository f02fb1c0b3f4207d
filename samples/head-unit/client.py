#!/usr/bin/env python3
"""A head unit for a board that keeps messages, as docs/head-unit.md describes it. It prints each change to its copy.

Usage: client.py PORT [COMMAND...]
PORT is a serial device or unix:PATH. The commands are sent at the start of each session, since a board forgets them in a restart.
"""

import binascii
import json
import os
import re
import select
import socket
import sys
import termios
import time
import tty

HELLO_SECONDS = 1
PATIENCE_SECONDS = 5
MOST_LINE_BYTES = 256 * 1024
KEY_FIELDS = ("application", "applicationID", "originatorServiceID", "contentID", "messageID")


def crc(data):
    return b"%04X" % (binascii.crc_hqx(data, 0xFFFF) ^ 0xFFFF)


def parse(line):
    """Gives the line's fields, or None if it is damaged."""
    if line.startswith(b"{") and line[-14:] == b',"crc":"' + crc(line[:-14]) + b'"}':
        return json.loads(line)
    return None


class Display:
    """The head unit's copy of the messages, and the state of reception."""

    def __init__(self):
        self.versions = {}
        self.unconfirmed = set()
        self.state = None

    def take(self, fields):
        event = fields["event"]
        key = tuple(fields.get(name) for name in KEY_FIELDS)
        if event == "heartbeat":
            self.show_state(f"{fields['state']} {fields.get('serviceName', '')}".strip())
        elif event == "start":
            self.unconfirmed = set(self.versions)
        elif event == "message":
            self.unconfirmed.discard(key)
            self.versions[key] = fields["versionID"]
            show("message", f"{key[0]} {key[-1]} of {key[2]}, version {fields['versionID']}")
        elif event == "removed":
            self.forget(key)
        elif event == "synced":
            for key in list(self.unconfirmed):
                self.forget(key)
            show("synced", f"{len(self.versions)} in all")

    def forget(self, key):
        self.unconfirmed.discard(key)
        if self.versions.pop(key, None) is not None:
            show("removed", f"{key[0]} {key[-1]} of {key[2]}")

    def show_state(self, state):
        if state != self.state:
            self.state = state
            show("state", state)


class Session:
    """Checks each line and sends one command at a time. When in doubt, it says hello again."""

    def __init__(self, port, commands, display):
        self.port, self.commands, self.display = port, commands, display
        self.next_sequence = None  # None while there is no session
        self.unanswered = []
        self.request = 0
        self.sent_at = float("-inf")
        self.heard_at = time.monotonic()

    def send(self, command):
        self.request = self.request % 999999 + 1
        line = f"@{self.request} {command}".encode("ascii")
        os.write(self.port, b"\n" + line + b"*" + crc(line) + b"\n")
        self.sent_at = time.monotonic()

    def tick(self):
        now = time.monotonic()
        if now - self.heard_at > PATIENCE_SECONDS:
            self.display.show_state("the receiver is silent")
            self.next_sequence = None
        if self.next_sequence is None:
            if now - self.sent_at > HELLO_SECONDS:
                self.send("hello")
        elif self.unanswered and now - self.sent_at > PATIENCE_SECONDS:
            self.send(self.unanswered[0])

    def take(self, line):
        fields = parse(line)
        if fields and fields["event"] == "hello":
            self.begin(fields)
        elif not fields or fields.get("sequence", -1) != self.next_sequence:
            self.next_sequence = None
            return
        elif fields["event"] == "reply":
            self.take_reply(fields)
        elif "request" not in fields:
            self.display.take(fields)
        self.next_sequence = (fields["sequence"] + 1) % 65536
        self.heard_at = time.monotonic()

    def begin(self, hello):
        if hello["protocol"] != 1 or not hello["messageStore"]:
            sys.exit("This client needs a board with protocol 1 and a message store.")
        show("board", hello["board"])
        self.unanswered = ["hello", *self.commands]

    def take_reply(self, reply):
        if self.unanswered and reply["request"] == self.request:
            command = self.unanswered.pop(0)
            if command != "hello":
                show("done" if reply["ok"] else "refused", f"{command} {reply.get('reason', '')}".strip())
            if self.unanswered:
                self.send(self.unanswered[0])


def show(kind, text):
    # A service's name comes off the air, and must not steer the terminal.
    print(f"{kind:8}", "".join(c if c.isprintable() else "?" for c in text), flush=True)


def open_port(name):
    if name.startswith("unix:"):
        connection = socket.socket(socket.AF_UNIX)
        connection.connect(name.removeprefix("unix:"))
        return connection.detach()
    port = os.open(name, os.O_RDWR | os.O_NOCTTY)
    tty.setraw(port)
    settings = termios.tcgetattr(port)
    settings[tty.ISPEED] = settings[tty.OSPEED] = termios.B115200
    termios.tcsetattr(port, termios.TCSANOW, settings)
    return port


def run(port, commands):
    session = Session(port, commands, Display())
    begun = b""
    while True:
        session.tick()
        if select.select([port], [], [], 0.25)[0]:
            received = os.read(port, 65536)
            if not received:
                return
            *lines, begun = re.split(rb"[\r\n]", begun[:MOST_LINE_BYTES] + received)
            for line in filter(None, lines):
                session.take(line)


if __name__ == "__main__":
    if len(sys.argv) < 2:
        sys.exit(__doc__)
    try:
        run(open_port(sys.argv[1]), sys.argv[2:])
    except (OSError, termios.error) as error:
        sys.exit(f"{sys.argv[1]}: {error}")
    except KeyboardInterrupt:
        pass
