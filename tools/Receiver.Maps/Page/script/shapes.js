// The messages' areas and lines. A tone names a colour of the style sheet.
const MOST_ARROWS = 300;
const ARROW = new Path2D("M8 0L-5 7V-7Z");

// From the bottom to the top.
const LINE_TONES = [
  "unknown", "ended", "planned", "level1", "level0", "parking", "full", "level2", "level3", "level4", "level5", "warning",
  "level6", "danger",
];

const isFaint = tone => tone === "planned" || tone === "ended";

function drawAreas(painter, messages, selected) {
  const pen = painter.pen;
  for (const message of [...messages].reverse()) {
    for (const { form, role, tone, rings } of message.shapes) {
      if (form === "area" && (!role || message === selected)) {
        pen.beginPath();
        for (const ring of rings) {
          painter.trace(ring);
          pen.closePath();
        }
        pen.fillStyle = pen.strokeStyle = painter.colour(role ? "focus" : tone);
        pen.globalAlpha = role ? 0 : message === selected ? 0.22 : isFaint(tone) ? 0.04 : 0.1;
        pen.fill("evenodd");
        pen.globalAlpha = 1;
        pen.lineWidth = message === selected && !role ? 3 : 1.3;
        pen.setLineDash(role || isFaint(tone) ? [6, 4] : []);
        pen.stroke();
      }
    }
  }
  pen.setLineDash([]);
}

function drawLines(painter, messages, selected) {
  const metresPerPixel = painter.view.metresPerPixel, weight = metresPerPixel > 500 ? 0.5 : metresPerPixel > 10 ? 0.75 : 1;
  const byTone = Object.fromEntries(LINE_TONES.map(tone => [tone, { onRoads: [], straight: [] }])), chosen = [], beside = [];
  for (const message of messages) {
    for (const { form, role, tone, rings: [xy] } of message.shapes) {
      if (form === "line" && !role) {
        const lines = (message.both ? [3.5, -3.5] : [3.5]).map(aside => ({ xy, aside: aside * weight }));
        byTone[tone][message.straight ? "straight" : "onRoads"].push(...lines);
        chosen.push(...(message === selected ? lines : []));
      } else if (form === "line" && message === selected) {
        beside.push({ xy });
      }
    }
  }
  painter.pen.globalAlpha = 0.35;
  painter.stroke(chosen, "focus", 16);
  painter.pen.globalAlpha = 1;
  painter.stroke(beside, "focus", 4, [8, 5]);
  for (const [tone, { onRoads, straight }] of Object.entries(byTone)) {
    const width = (isFaint(tone) || tone === "unknown" ? 3 : 5) * weight;
    painter.stroke(onRoads, tone, width, isFaint(tone) ? [7, 4] : []);
    painter.stroke(straight, tone, width, [3, 3]);
    painter.stroke(tone === "level6" ? onRoads : [], "paper", 2 * weight, [5, 5]);
    drawArrows(painter, onRoads.length + straight.length > MOST_ARROWS ? [] : [...onRoads, ...straight], tone);
  }
}

// An arrowhead near each line's middle shows which way its traffic flows. A line on the left is the opposite carriageway.
function drawArrows(painter, lines, tone) {
  const { pen, view } = painter;
  pen.fillStyle = painter.colour(tone);
  for (const { xy, aside } of lines) {
    const i = 2 * Math.floor(xy.length / 4), dx = xy[i] - xy[i - 2], dy = xy[i + 1] - xy[i - 1];
    if (view.pixelsAcross(boxAround([xy])) > 60) {
      pen.save();
      pen.translate(view.screenX(xy[i] - 0.3 * dx), view.screenY(xy[i + 1] - 0.3 * dy));
      pen.rotate(Math.atan2(dy, dx) + (aside < 0 ? Math.PI : 0));
      pen.translate(0, Math.abs(aside));
      pen.fill(ARROW);
      pen.restore();
    }
  }
}
