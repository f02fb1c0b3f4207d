"""A labgrid driver for the receiver's debug console."""

import json
import re
import time

import attr
from labgrid import step, target_factory
from labgrid.driver import Driver
from labgrid.protocol import ConsoleProtocol


class ReceiverError(Exception):
    """The console answered ERROR."""


@target_factory.reg_driver
@attr.s(eq=False)
class ReceiverDriver(Driver):
    """Runs commands in the console's JSON mode, and keeps the unsolicited lines that come between."""

    bindings = {"console": ConsoleProtocol}
    timeout = attr.ib(default=30)

    def on_activate(self):
        self._events = []
        # The noise spoils whatever was typed before, so that it is not run.
        self.console.write(b"~\x01\rjson on\rversion\r")
        self.console.expect(r'"event":"version"[^\n]*\n(?:![^\n]*\n)*OK\r\n', timeout=self.timeout)

    @Driver.check_active
    @step(args=["command"], result=True)
    def run(self, command):
        """Returns the objects of the reply, or raises ReceiverError."""
        self.console.write(command.encode("ascii") + b"\r")
        deadline = time.monotonic() + self.timeout
        reply = []
        while (line := self._read_line(deadline)) != "OK":
            if line.startswith("ERROR"):
                raise ReceiverError(line.removeprefix("ERROR "))
            if line.startswith("{"):
                reply.append(json.loads(line))
        return reply

    @Driver.check_active
    @step(args=["event"], result=True)
    def wait_for(self, event, **fields):
        """Returns the next unsolicited line of this kind that has these fields."""
        wanted = {"event": event, **fields}.items()
        deadline = time.monotonic() + self.timeout
        while True:
            while not self._events:
                self._read_line(deadline)
            if wanted <= (line := self._events.pop(0)).items():
                return line

    @Driver.check_active
    @step(args=["command"])
    def restart(self, command="reboot"):
        """Restarts the board; "config reset" also erases its saved state."""
        self.run(command)
        self.console.expect(r'! (ready |\{"event":"ready")[^\n]*\n', timeout=self.timeout)
        self.on_activate()

    def _read_line(self, deadline):
        _, before, _, _ = self.console.expect("\r\n", timeout=max(deadline - time.monotonic(), 0.001))
        line = before.decode("utf-8", errors="replace")
        if re.match(r"! \{", line):
            self._events.append(json.loads(line[2:]))
        return line
