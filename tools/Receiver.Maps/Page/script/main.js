// Joins the parts of the page.
const data = JSON.parse(byId("map-data").textContent);
byId("map-data").remove();
const messages = new Messages(data.followsClock);
const map = new CanvasMap(byId("map"), byId("tiles"), data);
const list = new MessageList(messages);
const details = new Details(messages);
let reception = data.status, moveTimer, refreshTimer, refreshMs = 0, refreshStart;

function listed() {
  return byId("in-view").checked ? map.messages.filter(message => message.box && map.view.shows(message.box)) : map.messages;
}

function choose() {
  map.messages = filtered(messages.ordered);
  showNotice(whyEmpty(messages, map.messages, { isLive: data.live, reception }));
  map.redraw();
}

function refresh() {
  [refreshTimer, refreshStart] = [null, performance.now()];
  choose();
  list.update(listed());
  details.update();
  messages.forgetReasons();
  map.selected = messages.all.get(details.message?.id);
  if (!map.view.isMovedByUser) {
    map.showAll();
  }
}

function takeChange(change) {
  showReception(change.status ?? "live", change.isTrouble);
  setText(byId("route-total"), capitalised(change.route ?? ""));
  if (change.reset || change.removed.length || change.messages.length || change.status !== reception) {
    reception = change.status;
    messages.apply(change);
    // With many messages, the page leaves most of its time to the user.
    refreshTimer ??= setTimeout(refresh, 4 * refreshMs);
  }
}

function select(message, together) {
  details.open(message, together);
  list.select(message.id);
  map.selected = message;
  map.redraw();
}

function closeDetails() {
  const id = details.message?.id, hadFocus = details.panel.contains(document.activeElement);
  details.close();
  list.select(null);
  map.selected = null;
  map.redraw();
  if (hadFocus && !list.focus(id)) {
    byId("map").focus({ preventScroll: true });
  }
}

// On a wide screen the details lie over the left of the map.
function coveredPixels() {
  const panel = details.panel.getBoundingClientRect(), canvas = map.canvas.getBoundingClientRect();
  return panel.top < canvas.bottom - 1 && panel.right < canvas.right ? panel.right - canvas.left : 0;
}

list.onOpen = message => {
  select(message);
  byId("story").focus({ preventScroll: true });
  if (message.box) {
    map.show(message.box, coveredPixels());
  }
};
details.onStep = (message, together) => {
  select(message, together);
  list.reveal(message.id);
};
map.onPick = (together, x) => {
  if (together.length === 0) {
    closeDetails();
    return;
  }
  details.onStep(together[0], together);
  if (x < coveredPixels()) {
    map.view.pan(x - coveredPixels() - 60, 0);
  }
};
map.onMove = () => {
  clearTimeout(moveTimer);
  moveTimer = setTimeout(() => byId("in-view").checked && list.update(listed()), 150);
};
map.onDrawn = () => {
  showCredits(data, map.tiles);
  [refreshMs, refreshStart] = [refreshStart ? Math.min(1000, performance.now() - refreshStart) : refreshMs, null];
};
byId("filters").oninput = () => {
  choose();
  list.showAnew(listed());
};
document.querySelector(".traffic").addEventListener("keydown", event => event.key === "Escape" && closeDetails());
byId("close").onclick = closeDetails;
byId("zoom-in").onclick = () => map.view.zoom(2);
byId("zoom-out").onclick = () => map.view.zoom(0.5);
byId("zoom-all").onclick = () => map.showAll();
byId("background").onchange = event => map.tiles.setOn(event.target.checked);
byId("background").parentNode.title = `Loads a map from ${data.tiles.host}, which then learns where you look`;
byId("legend").open = map.view.width > 600;
byId("on-route").checked = Boolean(data.route);
byId("on-route").parentNode.hidden = byId("route-total").hidden = !data.route;
setText(byId("route-total"), capitalised(data.route ?? ""));
messages.apply(data);
data.messages = null;
refresh();
if (data.live) {
  listen(data, { onChange: takeChange, onLost: () => showReception("no connection; this may be out of date", true) });
}
