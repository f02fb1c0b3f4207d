"""Needs the service 0.200.1 on DAB block 5C: a signal generator, or "tpeg sim samples/rig/air/city.json --pty"."""

import pytest


@pytest.fixture
def receiver(target):
    driver = target.get_driver("ReceiverDriver")
    driver.restart("config reset")
    return driver


def test_a_service_is_followed_and_its_links_are_known(receiver):
    receiver.run("tune dab 5C")

    assert receiver.wait_for("following", frequencyKHz=178352)["sid"] == "0.200.1"
    assert receiver.run("status")[0]["state"] == "following"
    assert 222064 in [link["frequencyKHz"] for link in receiver.run("links")]


def test_a_wrong_command_is_refused(receiver):
    with pytest.raises(Exception, match="usage: tune"):
        receiver.run("tune dab 1")


def test_the_service_outlasts_a_reboot(receiver):
    receiver.run("tune dab 5C")
    receiver.wait_for("following")

    receiver.restart()

    assert receiver.run("follow")[0] == {"event": "follow", "sid": "0.200.1", "components": 1}
