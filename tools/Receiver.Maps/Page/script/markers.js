// A marker for each place of a message. One that would lie under another is counted in that one.
const MARKER_CELL = 26;
const NEIGHBOUR_CELLS = [0, -1, 1, -4096, 4096, -4097, -4095, 4095, 4097];

// Messages come most important first. The result has, for each marker, its pixel and its messages.
function placeMarkers(view, messages, selected) {
  const cells = new Map(), size = messages.length > 2000 ? 2 * MARKER_CELL : MARKER_CELL;
  for (const message of messages.includes(selected) ? [selected, ...messages] : messages) {
    for (const spot of message.spots) {
      const x = view.screenX(spot[0]), y = view.screenY(spot[1]), cell = Math.floor(x / size) * 4096 + Math.floor(y / size);
      const near = cells.get(cell) ?? NEIGHBOUR_CELLS.map(step => cells.get(cell + step))
        .find(other => other && Math.hypot(other.x - x, other.y - y) < size * 0.8);
      if (near) {
        near.messages.add(message);
      } else {
        cells.set(cell, { x, y, message, messages: new Set([message]) });
      }
    }
  }
  return [...cells.values()];
}

// What is not in force is hollow.
function drawMarkers(painter, markers, selected) {
  const pen = painter.pen;
  for (const { x, y, message, messages } of [...markers].reverse()) {
    const { tone, symbol = "!" } = message, radius = message === selected ? 13 : 10;
    const [fill, ink] = isFaint(tone) ? ["paper", tone] : [tone, "paper"];
    painter.setFont(700, 12);
    const half = Math.max(radius, pen.measureText(symbol).width / 2 + 5);
    pen.beginPath();
    pen.roundRect(x - half, y - radius, 2 * half, 2 * radius, message.kind === "parking" ? 4 : radius);
    Object.assign(pen, { fillStyle: painter.colour(fill), strokeStyle: painter.colour(ink), lineWidth: 2 });
    pen.fill();
    pen.stroke();
    pen.fillStyle = tone === "level2" ? "#000" : painter.colour(ink);
    pen.fillText(symbol, x, y + 1);
    painter.reserve([x - half, y - radius - 5, x + half + (messages.size > 1 ? 12 : 0), y + radius]);
    if (messages.size > 1) {
      painter.setFont(700, 10);
      painter.write(String(messages.size), x + half + 3, y - radius, "ink");
    }
  }
}

// Gates and other points beside a message's main place are shown while it is selected.
function drawSidePoints(painter, selected) {
  const { pen, view } = painter;
  for (const { rings: [xy] } of selected?.shapes.filter(shape => shape.role && shape.form === "point") ?? []) {
    pen.beginPath();
    pen.arc(view.screenX(xy[0]), view.screenY(xy[1]), 5, 0, 2 * Math.PI);
    Object.assign(pen, { fillStyle: painter.colour("focus"), strokeStyle: painter.colour("paper"), lineWidth: 2 });
    pen.fill();
    pen.stroke();
  }
}
