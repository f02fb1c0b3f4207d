// Says in the map itself why it shows no message, and whose data it shows.
function whyEmpty(messages, chosen, { isLive, reception }) {
  if (chosen.some(message => message.box)) {
    return "";
  }
  if (messages.all.size === 0) {
    return !isLive ? "There are no messages to show."
      : reception ? `There are no messages. ${capitalised(reception)}.`
      : "No messages have come yet.";
  }
  if (chosen.length > 0 || messages.ordered.every(message => !message.box)) {
    return messages.remarks().slice(0, 2).map(remark => `${remark}.`).join(" ") || "These messages have no coordinates.";
  }
  return isOnlyRoute() && !messages.ordered.some(message => message.route)
    ? "Nothing is reported on your route."
    : "No message matches the filter.";
}

function showNotice(text) {
  setText(byId("notice"), text);
  byId("notice").hidden = !text;
}

// A browser may look up the host of any link in advance, so the link gets its address only when someone reaches for it.
for (const approach of ["pointerenter", "focus"]) {
  byId("osm-credit").addEventListener(approach, event => event.target.href = "https://www.openstreetmap.org/copyright");
}

function showCredits(data, tiles) {
  byId("osm-credit").hidden = !data.ground.isFromOsm && !(tiles.isOn && data.tiles.isOsm);
  setText(byId("tile-credit"), tiles.hasFailed ? `${data.tiles.host} gives no tiles`
    : tiles.isOn && !data.tiles.isOsm ? `Background: ${data.tiles.host}`
    : "");
}
