"""Navit drives along the sample town's M1. A closure sent as TPEG must divert it just for as long as it is in force."""
import subprocess
import time
import xml.etree.ElementTree as xml
from pathlib import Path

import dbus

from tool import OUT, Server, cancellation, encode, event, iso, tmc, wait_for

NAME = "org.navit_project.navit"
PATH = "/org/navit_project/navit/default_navit"

# Westgate, Mill Lane, Linden Park, Old Town, Harbour and Fox Hill; then Lakeside and University.
M1 = [(52.4985, 13.352), (52.505, 13.375), (52.509, 13.398), (52.517, 13.415), (52.514, 13.436), (52.526, 13.456)]
BYPASS = [M1[1], (52.523, 13.368), (52.530, 13.407), M1[3]]
DIRECT_METRES = range(6000, 9000)
DETOUR_METRES = range(10000, 13000)


def write_map():
    ids = {point: number for number, point in enumerate(dict.fromkeys(M1 + BYPASS), 1)}
    lines = [f'<node id="{number}" lat="{north}" lon="{east}"/>' for (north, east), number in ids.items()]
    ways = [(M1, "motorway", "M1"), (M1[::-1], "motorway", "M1"), (BYPASS, "secondary", "B12")]
    for number, (points, kind, name) in enumerate(ways, 1):
        lines += [f'<way id="{number}">', *(f'<nd ref="{ids[point]}"/>' for point in points),
                  f'<tag k="highway" v="{kind}"/>', f'<tag k="ref" v="{name}"/>', '<tag k="oneway" v="yes"/>', "</way>"]
    (OUT / "town.osm").write_text("\n".join(['<?xml version="1.0"?>', '<osm version="0.6">', *lines, "</osm>\n"]))
    subprocess.run(["maptool", "-i", "town.osm", "town.bin"], cwd=OUT, check=True, capture_output=True)


def write_configuration():
    """Debian's own would open a window and connect to gpsd, so only its profile of a car is taken."""
    car = xml.parse("/etc/navit/navit.xml").find(".//vehicleprofile[@name='car']")
    (OUT / "navit.xml").write_text(f"""<?xml version="1.0" encoding="UTF-8"?>
        <config>
          <plugins>
            <plugin path="$NAVIT_LIBDIR/*/${{NAVIT_LIBPREFIX}}lib*.so" ondemand="yes"/>
            <plugin path="$NAVIT_LIBDIR/*/${{NAVIT_LIBPREFIX}}libbinding_dbus.so" ondemand="no"/>
            <plugin path="{OUT}/libtraffic_none.so" ondemand="no"/>
          </plugins>
          <navit center="geo:13.4 52.51" zoom="256" flags="2">
            <graphics type="null" event_loop_system="glib"/>
            <traffic type="none"/>
            {xml.tostring(car, encoding="unicode")}
            <route/>
            <navigation/>
            <mapset><map type="binfile" data="{OUT}/town.bin"/></mapset>
          </navit>
        </config>""")


def drive(server, bus):
    navit = dbus.Interface(bus.get_object(NAME, PATH, introspect=False), NAME + ".navit")
    route = dbus.Interface(bus.get_object(NAME, PATH + "/default_route", introspect=False), NAME + ".route")

    def metres():
        try:
            return int(route.get_attr("destination_length")[1])
        except dbus.DBusException:
            return 0

    def pass_on_the_feed():
        """Polls as a navigator does, and gives Navit what has changed."""
        answer = server.ask("/traff", f'<request operation="POLL" subscription_id="{subscription}"/>'.encode())
        feed, file = xml.tostring(xml.fromstring(answer).find("feed")), Path(OUT, "feed.xml")
        if not file.exists() or file.read_bytes() != feed:
            file.write_bytes(feed)
            navit.traffic_inject(str(file))

    def wait_for_route(what, lengths):
        def has_changed():
            pass_on_the_feed()
            return (found := metres()) in lengths and found

        print(f"{what}: {wait_for(what, has_changed)} m")
        return time.time()

    def send_closure(message_id, **times):
        times = {name: iso(seconds) for name, seconds in times.items()}
        server.send(encode(event(message_id, tmc(104, 2), "no traffic flow", **times)))
        wait_for("the message", lambda: f'"messageID":{message_id},'.encode() in server.ask("/messages.geojson"))

    subscribe = b'<request operation="SUBSCRIBE"><filter_list><filter bbox="52 13 53 14"/></filter_list></request>'
    subscription = xml.fromstring(server.ask("/traff", subscribe)).get("subscription_id")
    navit.set_position("geo:13.3566 52.4998")
    navit.set_destination("geo:13.452 52.5236", "end")
    wait_for_route("the direct route", DIRECT_METRES)

    send_closure(1)
    wait_for_route("the route around a closure", DETOUR_METRES)
    server.send(encode(cancellation(1)))
    wait_for_route("the route after its cancellation", DIRECT_METRES)

    # Navit needs far less than the time until the start to act on a feed, as the steps above have shown.
    start = int(time.time()) + 10
    stop = start + 15
    send_closure(2, startTime=start + 7 * 86400)
    send_closure(3, startTime=start - 7200, stopTime=start - 3600)
    send_closure(4, startTime=start, stopTime=stop)
    assert wait_for_route("the route once a closure has started", DETOUR_METRES) >= start, "it left its route too soon"
    assert wait_for_route("the route once it has stopped", DIRECT_METRES) >= stop, "it returned too soon"


write_map()
write_configuration()
with Server() as feeding, open(OUT / "navit.log", "w") as log:
    program = subprocess.Popen(
        ["env", f"NAVIT_USER_DATADIR={OUT}", f"HOME={OUT}", "navit", "-c", OUT / "navit.xml"], cwd=OUT, stdout=log, stderr=log)
    try:
        session = dbus.SessionBus()
        wait_for("Navit", lambda: session.name_has_owner(NAME))
        drive(feeding, session)
    finally:
        program.kill()
