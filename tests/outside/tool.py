"""What the checks share: the tool, a server that is fed through a pipe, and waiting."""
import json
import os
import subprocess
import time
import urllib.request
from pathlib import Path

OUT = Path(os.environ["OUT"])
TABLE = ["--locations", "samples/maps/table"]
PATIENCE_SECONDS = 60


def tpeg(*arguments, given=b""):
    return subprocess.run([os.environ["TPEG"], *arguments], input=given, stdout=subprocess.PIPE, check=True).stdout


def encode(*messages):
    return tpeg("encode", "--sid", "0.200.1", given=json.dumps(messages).encode())


def tmc(code, extent):
    return {"tmc": {"locationID": code, "countryCode": 15, "locationTableNumber": 63, "extent": extent}}


def event(message_id, location, effect="queuing traffic", **content):
    return {"application": "TEC", "messageID": message_id, "location": location,
            "trafficEvent": {"effectCode": effect, **content}}


def iso(seconds):
    return time.strftime("%Y-%m-%dT%H:%M:%SZ", time.gmtime(seconds))


def cancellation(message_id):
    return {"application": "TEC", "messageID": message_id, "versionID": 1, "cancelFlag": True}


def wait_for(what, condition):
    deadline = time.monotonic() + PATIENCE_SECONDS
    while not (result := condition()):
        if time.monotonic() > deadline:
            raise AssertionError(f"waited in vain for {what}")
        time.sleep(0.1)
    return result


class Server:
    def __init__(self, *options, port=0):
        self.command = [os.environ["TPEG"], "serve", "-", "--port", str(port), *(options or TABLE)]

    def __enter__(self):
        self.process = subprocess.Popen(self.command, stdin=subprocess.PIPE, stdout=subprocess.PIPE)
        self.url = self.process.stdout.readline().decode().strip()
        return self

    def __exit__(self, *_):
        self.stop()
        self.process.stdin.close()
        self.process.stdout.close()

    def send(self, stream):
        self.process.stdin.write(stream)
        self.process.stdin.flush()

    def ask(self, path, body=None):
        with urllib.request.build_opener(urllib.request.ProxyHandler({})).open(self.url + path, body, PATIENCE_SECONDS) as answer:
            return answer.read()

    def stop(self):
        self.process.terminate()
        assert self.process.wait(PATIENCE_SECONDS) == 0
