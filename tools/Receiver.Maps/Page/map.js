// The list, its filters, the details and live updates. Text from the air reaches the page only through textContent.
const ROWS_AT_ONCE = 100;
const byId = id => document.getElementById(id);
const data = JSON.parse(byId("map-data").textContent);
const map = new CanvasMap(byId("map"), data.roads, data.tracks);
const messages = new Map();
let ordered = [], rowLimit = ROWS_AT_ONCE, rowsShown = [], moveTimer;

function element(tag, text = "", className = "") {
  return Object.assign(document.createElement(tag), { textContent: text, className }, text ? { dir: "auto" } : {});
}

const capitalised = text => text.charAt(0).toUpperCase() + text.slice(1);
const folded = text => text.normalize("NFD").replace(/\p{M}/gu, "").toLowerCase();

function add(message) {
  message.shapes.forEach(shape => shape.rings = shape.rings.map(project));
  const first = message.shapes.find(shape => !shape.role), isTraffic = message.kind === "event" || message.kind === "flow";
  message.tone = isTraffic || message.level ? `level${message.level}` : message.kind;
  message.rank = { warning: 20, event: 7 + message.level, flow: message.level, parking: 1.5 }[message.kind];
  [message.heading, message.text] = isTraffic && message.named ? [message.where, message.what] : [message.what, message.where];
  message.heading = capitalised(message.heading);
  if (first) {
    message.box = boxAround(message.shapes.map(shape => shape.rings[0]));
    const box = boxAround([first.rings[0]]);
    if (message.kind !== "flow" || message.shapes.every(shape => shape.form !== "line")) {
      message.marker = first.form === "area" ? [(box[0] + box[2]) / 2, (box[1] + box[3]) / 2] : first.rings[0];
    }
  }
  messages.set(message.id, message);
}

function update({ reset, removed = [], messages: changed }) {
  if (reset) {
    messages.clear();
  }
  removed.forEach(id => messages.delete(id));
  changed.forEach(add);
  ordered = [...messages.values()].sort((a, b) => b.rank - a.rank);
  const remarks = new Map();
  ordered.forEach(({ remark }) => remark && remarks.set(remark, (remarks.get(remark) ?? 0) + 1));
  byId("remarks").replaceChildren(...[...remarks].slice(0, 5).map(([remark, count]) => element("li", `${count} ${remark}`)));
  if (map.selected && map.selected !== messages.get(map.selected.id)) {
    select(messages.get(map.selected.id));
  }
  filter();
  if (!map.isMovedByUser) {
    map.showAll();
  }
}

function filter() {
  const words = folded(byId("search").value).split(/\s+/).filter(Boolean);
  const kinds = [...document.querySelectorAll("[name=kind]:checked")].map(box => box.value);
  const textOf = message =>
    message.folded ??= folded([message.what, message.where, message.source, ...message.details].join(" "));
  map.messages = ordered.filter(message => kinds.includes(message.kind) && words.every(word => textOf(message).includes(word)));
  map.redraw();
  list();
}

function rowOf(message) {
  const row = element("li"), button = element("button", "", message.tone);
  button.append(element("b", message.heading), element("span", [message.note, message.text].filter(Boolean).join(" · ")));
  button.dataset.id = message.id;
  button.onclick = () => {
    select(message);
    byId("details").focus({ preventScroll: true });
    if (message.box) {
      map.show(message.box);
    }
  };
  row.append(button);
  return row;
}

function buttonOf(id) {
  return [...byId("list").querySelectorAll("button")].find(button => button.dataset.id === id);
}

// Rows are made only for the first messages, and only when they change, so that the focus and the scroll position stay.
function list() {
  const listed = byId("in-view").checked
    ? map.messages.filter(message => message.box && map.isInView(message.box))
    : map.messages;
  const rows = listed.slice(0, rowLimit), focused = document.activeElement?.dataset.id;
  if (rows.length !== rowsShown.length || rows.some((message, i) => message !== rowsShown[i])) {
    byId("list").replaceChildren(...rows.map(rowOf));
    rowsShown = rows;
    buttonOf(focused)?.focus({ preventScroll: true });
    buttonOf(map.selected?.id)?.setAttribute("aria-current", "true");
  }
  const count =
    `${listed.length === messages.size ? "" : `${listed.length} of `}${messages.size} message${messages.size === 1 ? "" : "s"}`;
  if (byId("count").textContent !== count) {
    byId("count").textContent = count;
  }
  byId("more").hidden = rows.length === listed.length;
}

function select(message) {
  const details = byId("details"), hadFocus = details.contains(document.activeElement), before = buttonOf(map.selected?.id);
  before?.removeAttribute("aria-current");
  map.selected = message;
  map.redraw();
  details.hidden = !message;
  if (message) {
    const close = element("button", "×"), sections = element("ul");
    close.ariaLabel = "Close the details";
    close.onclick = () => select(null);
    sections.append(...message.shapes.filter(shape => shape.text).map(shape => element("li", shape.text, `level${shape.level}`)));
    const until = message.expires.startsWith("2106") ? "" : `; valid until ${new Date(message.expires).toLocaleString()}`;
    details.className = message.tone;
    details.replaceChildren(
      close, element("h3", message.heading),
      ...[message.text, ...message.details, message.remark].filter(Boolean).map(text => element("p", capitalised(text))),
      sections, element("small", message.source + until));
    buttonOf(message.id)?.setAttribute("aria-current", "true");
  }
  if (hadFocus) {
    (message ? details : before ?? byId("map")).focus({ preventScroll: true });
  }
}

function listen() {
  const events = new EventSource("events");
  const show = (text, className) => Object.assign(byId("reception"), { textContent: text, className });
  events.onmessage = event => {
    const change = JSON.parse(event.data);
    show(capitalised(change.status ?? "live"), "");
    if (change.reset || change.removed.length || change.messages.length) {
      update(change);
    }
  };
  // The browser itself would give up after an answer such as "too many clients".
  events.onerror = () => {
    show("No connection; this may be out of date", "offline");
    events.close();
    setTimeout(listen, 3000);
  };
}

map.onPick = select;
map.onMove = () => {
  clearTimeout(moveTimer);
  moveTimer = setTimeout(list, 150);
};
document.querySelector(".filters").oninput = () => {
  rowLimit = ROWS_AT_ONCE;
  filter();
};
document.querySelector(".traffic").onkeydown = event => {
  const row = event.target.closest("#list li");
  const next = { ArrowDown: row?.nextElementSibling, ArrowUp: row?.previousElementSibling }[event.key];
  if (event.key === "Escape") {
    select(null);
  } else if (next) {
    event.preventDefault();
    next.firstChild.focus();
  }
};
byId("more").onclick = () => {
  rowLimit += ROWS_AT_ONCE;
  list();
};
byId("zoom-in").onclick = () => map.zoom(2);
byId("zoom-out").onclick = () => map.zoom(0.5);
byId("zoom-all").onclick = () => map.showAll();
update(data);
if (data.live) {
  listen();
}
