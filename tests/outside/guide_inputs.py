"""Small guides that guide.py generates for its tests."""
import os
import struct
import zlib
from datetime import datetime, timedelta, timezone
from pathlib import Path
from xml.sax.saxutils import escape

OUT = Path(os.environ["OUT"])
RUN = "document.title=name='ran'"
MARKUP = f"\"'></title></style></a><script>{RUN}</script><img src=x onerror=\"{RUN}\">"
ADDRESSES = [f"javascript:{RUN}", f" JaVa\tScript:{RUN}", "data:text/html,x", "file:///x",
             f"http://example.org/\"onclick=\"{RUN}"]


def png(size):
    def chunk(kind, data):
        return struct.pack(">I", len(data)) + kind + data + struct.pack(">I", zlib.crc32(kind + data))
    rows = b"".join(b"\0" + bytes([20, 60 + y, 200]) * size for y in range(size))
    head = struct.pack(">IIBBBBB", size, size, 8, 2, 0, 0, 0)
    return b"\x89PNG\r\n\x1a\n" + chunk(b"IHDR", head) + chunk(b"IDAT", zlib.compress(rows)) + chunk(b"IEND", b"")


def folder_with_markup():
    """Every text and every address that the page shows tries to be more than that."""
    def quoted(value):
        return escape(value, {'"': "&quot;", "\t": "&#9;"})
    text = quoted(MARKUP)
    links = "".join(f'<link uri="{quoted(address)}" description="{text}"/>' for address in ADDRESSES)
    bearers = "".join(f'<bearer id="{quoted(address)}" cost="1" bitrate="{n + 1}"/>' for n, address in enumerate(ADDRESSES))
    about = f"""<mediumName>{text}</mediumName><mediaDescription><shortDescription>{text}&#x85;&#x9B;</shortDescription>
        <multimedia url="logo.png" width="128" height="128"/></mediaDescription><genre href="urn:x">{text}</genre>{links}"""
    folder = OUT / "markup"
    folder.mkdir(exist_ok=True)
    (folder / "logo.png").write_bytes(png(128))
    (folder / "SI.xml").write_text(f"""<serviceInformation><services><service>{about}{bearers}
        <bearer id="dab:de0.1001.d301.0"/></service></services></serviceInformation>""")
    (folder / "PI.xml").write_text(f"""<epg><schedule><scope><serviceScope id="dab:de0.1001.d301.0"/></scope><programme>{about}
        <location><time time="2026-03-01T20:00:00Z" duration="PT1H"/>
        <time time="2026-03-02T20:00:00Z" duration="PT1H"/></location>
        <onDemand><presentationTime duration="PT1H"/>{bearers}</onDemand>
        <programmeEvent>{about}<location><relativeTime time="PT1M"/></location></programmeEvent></programme></schedule></epg>""")
    return folder


def german_time(time):
    """As a broadcaster in Germany writes a time of 2026, with summer time from 29 March to 25 October."""
    is_summer = datetime.fromisoformat("2026-03-29T01:00Z") <= time < datetime.fromisoformat("2026-10-25T01:00Z")
    return time.astimezone(timezone(timedelta(hours=2 if is_summer else 1)))


def schedule(start, minutes, count, service=1):
    """A file of programmes of one length, one after the other. Each is named after its start on the wall clock."""
    starts = [german_time(datetime.fromisoformat(start) + timedelta(minutes=minutes * n)) for n in range(count)]
    programmes = "".join(f"""<programme><mediumName>Show {time:%H:%M}</mediumName>
        <location><time time="{time.isoformat()}" duration="PT{minutes}M"/></location></programme>""" for time in starts)
    path = OUT / f"{start[:10]}-{minutes}-{count}-{service}.xml"
    path.write_text(f"""<epg><schedule><scope><serviceScope id="dab:de0.1001.d30{service}.0"/></scope>
        {programmes}</schedule></epg>""")
    return path


def flo_with_markup():
    """The FLO samples, with markup in every name."""
    folder = OUT / "flo-markup"
    folder.mkdir(exist_ok=True)
    for sample in Path("samples/flo").glob("*.xml"):
        (folder / sample.name).write_text(sample.read_text().replace("<name>", "<name>" + escape(MARKUP)))
    return folder
