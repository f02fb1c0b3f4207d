// The map on its canvas. It knows shapes and colours, and nothing of the list.
const EARTH_METRES = 40075017;
const LEAST_SCALE = 256;
const GREATEST_SCALE = 2 ** 26;
const MARKER_CELL = 26;
const MOST_LABELS = 70;
const MOST_DRAWN_WHILE_MOVING = 1500;
const MOST_ARROWS = 300;
const ARROW = new Path2D("M8 0L-5 7V-7Z");

class CanvasMap {
  messages = [];
  selected = null;
  isMovedByUser = false;
  onPick = () => {};
  onMove = () => {};
  #x = 0.5;
  #y = 0.5;
  #scale = LEAST_SCALE;
  #width = 1;
  #height = 1;
  #markers = [];
  #taken = [];
  #isDrawPending = false;
  #still = null;
  #restTimer;

  constructor(canvas, roads, tracks) {
    this.canvas = canvas;
    this.pen = canvas.getContext("2d");
    this.roads = roads.map(projected).sort((a, b) => (a.rank || 2) - (b.rank || 2));
    this.tracks = tracks.map(projected);
    new ResizeObserver(() => this.#resize()).observe(canvas);
    matchMedia("(prefers-color-scheme: dark)").addEventListener("change", () => this.redraw());
    this.#listen();
    this.#resize();
  }

  isInView(box) {
    const halfWidth = (this.#width / 2 + 20) / this.#scale, halfHeight = (this.#height / 2 + 20) / this.#scale;
    return box[0] < this.#x + halfWidth && box[2] > this.#x - halfWidth && box[1] < this.#y + halfHeight
      && box[3] > this.#y - halfHeight;
  }

  showAll() {
    const placed = [...this.messages, ...this.tracks].filter(item => item.box);
    this.#fit(boxAround((placed.length ? placed : this.roads).map(item => item.box)), 90);
    this.isMovedByUser = false;
  }

  show(box) {
    this.#fit(box, Math.min(this.#width, this.#height) / 2);
    this.isMovedByUser = true;
  }

  zoom(factor, x = this.#width / 2, y = this.#height / 2) {
    const before = this.#scale;
    this.#scale = Math.max(LEAST_SCALE, Math.min(GREATEST_SCALE, before * factor));
    this.#pan((x - this.#width / 2) * (this.#scale / before - 1), (y - this.#height / 2) * (this.#scale / before - 1));
  }

  redraw() {
    if (!this.#isDrawPending) {
      this.#isDrawPending = true;
      requestAnimationFrame(() => {
        this.#isDrawPending = false;
        this.#draw();
      });
    }
  }

  #fit(box, margin) {
    if (box[0] <= box[2]) {
      [this.#x, this.#y] = [(box[0] + box[2]) / 2, (box[1] + box[3]) / 2];
      const scale = Math.min((this.#width - margin) / (box[2] - box[0]), (this.#height - margin) / (box[3] - box[1]), 2 ** 22);
      this.#scale = Math.max(LEAST_SCALE, scale || 0);
    }
    this.redraw();
    this.onMove();
  }

  #pan(x, y) {
    this.#x = Math.max(0, Math.min(1, this.#x + x / this.#scale));
    this.#y = Math.max(0, Math.min(1, this.#y + y / this.#scale));
    this.isMovedByUser = true;
    if (this.#still) {
      this.#moveStill();
    } else {
      this.redraw();
    }
    this.onMove();
  }

  // A crowded map moves as a picture, and is drawn again when it rests.
  #moveStill() {
    const { picture, x, y, scale, width, height } = this.#still, factor = this.#scale / scale;
    this.pen.clearRect(0, 0, this.#width, this.#height);
    this.pen.drawImage(
      picture, this.#screenX(x) - factor * width / 2, this.#screenY(y) - factor * height / 2, factor * width, factor * height);
    clearTimeout(this.#restTimer);
    this.#restTimer = setTimeout(() => this.redraw(), 150);
  }

  #resize() {
    [this.#width, this.#height] = [this.canvas.clientWidth, this.canvas.clientHeight];
    [this.canvas.width, this.canvas.height] = [this.#width * devicePixelRatio, this.#height * devicePixelRatio];
    if (!this.isMovedByUser) {
      this.showAll();
    }
    this.redraw();
  }

  #listen() {
    const canvas = this.canvas, pointers = new Map();
    let travel = 0;
    canvas.addEventListener("pointerdown", event => {
      canvas.setPointerCapture(event.pointerId);
      pointers.set(event.pointerId, [event.offsetX, event.offsetY]);
      travel = pointers.size > 1 ? Infinity : 0;
    });
    canvas.addEventListener("pointermove", event => {
      const from = pointers.get(event.pointerId), to = [event.offsetX, event.offsetY];
      if (from) {
        pointers.set(event.pointerId, to);
        const other = [...pointers.values()].find(point => point !== to);
        const apart = point => Math.max(1, Math.hypot(point[0] - other[0], point[1] - other[1]));
        travel += Math.hypot(to[0] - from[0], to[1] - from[1]);
        this.#pan((from[0] - to[0]) / pointers.size, (from[1] - to[1]) / pointers.size);
        if (other) {
          this.zoom(apart(to) / apart(from), (to[0] + other[0]) / 2, (to[1] + other[1]) / 2);
        }
      }
    });
    canvas.addEventListener("pointerup", event => {
      if (pointers.delete(event.pointerId) && travel < 6) {
        this.onPick(this.#pick(event.offsetX, event.offsetY, 14));
      }
    });
    canvas.addEventListener("pointercancel", event => pointers.delete(event.pointerId));
    canvas.addEventListener("dblclick", event => this.zoom(2, event.offsetX, event.offsetY));
    canvas.addEventListener("wheel", event => {
      // In a longer page the wheel scrolls it, until the map has been clicked.
      if (document.activeElement === canvas || document.documentElement.scrollHeight <= innerHeight) {
        event.preventDefault();
        this.zoom(2 ** (-event.deltaY / (event.deltaMode ? 8 : 250)), event.offsetX, event.offsetY);
      }
    }, { passive: false });
    const keys = {
      ArrowLeft: () => this.#pan(-80, 0), ArrowRight: () => this.#pan(80, 0),
      ArrowUp: () => this.#pan(0, -80), ArrowDown: () => this.#pan(0, 80),
      "+": () => this.zoom(2), "=": () => this.zoom(2), "-": () => this.zoom(0.5), 0: () => this.showAll(),
      Enter: () => this.onPick(this.#pick(this.#width / 2, this.#height / 2, this.#height / 2)),
    };
    canvas.addEventListener("keydown", event => {
      if (keys[event.key] && !event.ctrlKey && !event.metaKey && !event.altKey) {
        event.preventDefault();
        keys[event.key]();
      }
    });
  }

  // The nearest marker or line, or else an area that holds the point.
  #pick(x, y, reach) {
    const worldX = this.#x + (x - this.#width / 2) / this.#scale, worldY = this.#y + (y - this.#height / 2) / this.#scale;
    let best = null, least = reach, area = null;
    const offer = (message, distance) => {
      if (distance < least) {
        [best, least] = [message, distance];
      }
    };
    this.#markers.forEach(marker => offer(marker.message, Math.hypot(marker.x - x, marker.y - y) - 12));
    for (const message of this.messages.filter(message => message.box && this.isInView(message.box))) {
      for (const shape of message.shapes) {
        if (shape.form !== "area") {
          offer(message, distanceToLine(shape.rings[0], worldX, worldY) * this.#scale);
        } else if (!area && isInside(shape.rings, worldX, worldY)) {
          area = message;
        }
      }
    }
    return best ?? area;
  }

  #screenX(x) { return (x - this.#x) * this.#scale + this.#width / 2; }

  #screenY(y) { return (y - this.#y) * this.#scale + this.#height / 2; }

  // Adds a line to the path, moved to the right of its direction, so that the two carriageways lie side by side.
  #trace(xy, aside = 0) {
    let lastX = this.#screenX(xy[0]), lastY = this.#screenY(xy[1]), isStarted = false;
    for (let i = 2; i < xy.length; i += 2) {
      const x = this.#screenX(xy[i]), y = this.#screenY(xy[i + 1]), length = Math.sqrt((x - lastX) ** 2 + (y - lastY) ** 2);
      if (length > 2 || i === xy.length - 2) {
        const dx = aside * (lastY - y) / (length || 1), dy = aside * (x - lastX) / (length || 1);
        if (!isStarted) {
          this.pen.moveTo(lastX + dx, lastY + dy);
        }
        this.pen.lineTo(x + dx, y + dy);
        [lastX, lastY, isStarted] = [x, y, true];
      }
    }
  }

  // Of lines that start and end on the same pixels only one is drawn, which keeps a whole country quick.
  #stroke(lines, colour, width, dash = []) {
    const pen = this.pen, drawn = new Set(), cell = (x, y) => (this.#screenX(x) >> 1) * 4096 + (this.#screenY(y) >> 1);
    Object.assign(pen, { strokeStyle: colour, lineWidth: width, lineCap: dash.length ? "butt" : "round", lineJoin: "round" });
    pen.setLineDash(dash);
    for (const { xy, aside } of lines) {
      const key = (cell(xy[0], xy[1]) * 2 ** 24 + cell(xy.at(-2), xy.at(-1))) * 8 + xy.length + Math.sign(aside ?? 0);
      if (!drawn.has(key)) {
        drawn.add(key);
        pen.beginPath();
        this.#trace(xy, aside);
        pen.stroke();
      }
    }
    pen.setLineDash([]);
  }

  #draw() {
    const style = getComputedStyle(this.canvas), colours = {};
    this.colour = name => colours[name] ??= style.getPropertyValue(`--${name}`);
    this.pen.setTransform(devicePixelRatio, 0, 0, devicePixelRatio, 0, 0);
    this.pen.clearRect(0, 0, this.#width, this.#height);
    const metresPerPixel = EARTH_METRES / Math.cosh((0.5 - this.#y) * 2 * Math.PI) / this.#scale;
    const weight = metresPerPixel > 500 ? 0.5 : metresPerPixel > 120 ? 0.75 : 1;
    const isLargeEnough = ({ box }) => Math.max(box[2] - box[0], box[3] - box[1]) * this.#scale > 6;
    const roads = this.roads.filter(road => this.isInView(road.box) && isLargeEnough(road));
    const messages = this.messages.filter(message => message.box && this.isInView(message.box));
    this.#stroke(roads.filter(road => road.rank > 2), this.colour("road"), 2 * weight);
    this.#stroke(roads.filter(road => road.rank <= 2), this.colour("main-road"), 2.5 * weight);
    this.#drawAreas(messages);
    for (const track of this.tracks) {
      this.#stroke([track], this.colour(track.colour ?? "bad"), track.colour ? 5 : 2, track.colour ? [] : [2, 4]);
    }
    this.#drawLines(messages, weight);
    this.#taken = [];
    this.#drawMarkers(messages);
    this.#drawLabels(roads);
    this.#still = null;
    if (roads.length + messages.length > MOST_DRAWN_WHILE_MOVING && this.canvas.width * this.canvas.height > 0) {
      const picture = new OffscreenCanvas(this.canvas.width, this.canvas.height);
      picture.getContext("2d").drawImage(this.canvas, 0, 0);
      this.#still = { picture, x: this.#x, y: this.#y, scale: this.#scale, width: this.#width, height: this.#height };
    }
    this.#drawScale(metresPerPixel);
  }

  #drawAreas(messages) {
    const pen = this.pen;
    for (const message of messages) {
      for (const shape of message.shapes.filter(shape => shape.form === "area")) {
        pen.beginPath();
        for (const ring of shape.rings) {
          this.#trace(ring);
          pen.closePath();
        }
        pen.fillStyle = pen.strokeStyle = this.colour(message.tone);
        pen.globalAlpha = message === this.selected ? 0.22 : 0.09;
        pen.fill("evenodd");
        pen.globalAlpha = 1;
        pen.lineWidth = message === this.selected ? 3 : 1.2;
        pen.stroke();
      }
    }
  }

  #drawLines(messages, weight) {
    const levels = Array.from({ length: 7 }, () => []), chosen = [], diversions = [];
    for (const message of messages) {
      for (const { form, role, level, rings: [xy] } of message.shapes) {
        if (form === "line" && role) {
          if (message === this.selected) {
            diversions.push({ xy });
          }
        } else if (form === "line") {
          const lines = (message.both ? [3.5, -3.5] : [3.5]).map(aside => ({ xy, aside: aside * weight }));
          levels[level].push(...lines);
          if (message === this.selected) {
            chosen.push(...lines);
          }
        }
      }
    }
    this.pen.globalAlpha = 0.35;
    this.#stroke(chosen, this.colour("focus"), 16);
    this.pen.globalAlpha = 1;
    this.#stroke(diversions, this.colour("focus"), 4, [8, 5]);
    for (const level of [1, 0, 2, 3, 4, 5, 6]) {
      this.#stroke(levels[level], this.colour(`level${level}`), 5 * weight);
    }
    this.#stroke(levels[6], this.colour("paper"), 2 * weight, [5, 5]);
    levels.forEach((lines, level) => this.#drawArrows(lines.length > MOST_ARROWS ? [] : lines, this.colour(`level${level}`)));
  }

  // An arrowhead on each line's middle step shows which way its traffic flows. A line on the left is the opposite carriageway.
  #drawArrows(lines, colour) {
    const pen = this.pen;
    pen.fillStyle = colour;
    for (const { xy, aside } of lines) {
      const i = 2 * Math.floor(xy.length / 4), dx = xy[i] - xy[i - 2], dy = xy[i + 1] - xy[i - 1];
      if (Math.hypot(dx, dy) * this.#scale > 40) {
        pen.save();
        pen.translate(this.#screenX(xy[i] - 0.3 * dx), this.#screenY(xy[i + 1] - 0.3 * dy));
        pen.rotate(Math.atan2(dy, dx) + (aside < 0 ? Math.PI : 0));
        pen.translate(0, Math.abs(aside));
        pen.fill(ARROW);
        pen.restore();
      }
    }
  }

  // Messages come most important first, and a marker hides those that would lie under it.
  #drawMarkers(messages) {
    const pen = this.pen, cells = new Map(), size = messages.length > 2000 ? 2 * MARKER_CELL : MARKER_CELL;
    this.#markers = [];
    for (const message of messages.includes(this.selected) ? new Set([this.selected, ...messages]) : messages) {
      if (message.marker) {
        const x = this.#screenX(message.marker[0]), y = this.#screenY(message.marker[1]);
        const cell = Math.floor(x / size) * 4096 + Math.floor(y / size);
        const near = [0, -1, 1, -4096, 4096, -4097, -4095, 4095, 4097].map(step => cells.get(cell + step))
          .find(other => other && Math.hypot(other.x - x, other.y - y) < size * 0.8) ?? cells.get(cell);
        if (near) {
          near.count++;
        } else {
          cells.set(cell, { message, x, y, count: 1 });
        }
      }
    }
    this.#markers = [...cells.values()].reverse();
    Object.assign(pen, { textAlign: "center", textBaseline: "middle" });
    for (const { message, x, y, count } of this.#markers) {
      const isParking = message.kind === "parking", radius = message === this.selected ? 13 : 10;
      const text = isParking ? `P ${message.level ? "full" : message.spaces ?? ""}`.trim() : message.level === 6 ? "–" : "!";
      pen.font = "700 12px system-ui, sans-serif";
      const half = Math.max(radius, pen.measureText(text).width / 2 + 5);
      pen.beginPath();
      pen.roundRect(x - half, y - radius, 2 * half, 2 * radius, isParking ? 4 : radius);
      Object.assign(pen, { fillStyle: this.colour(message.tone), strokeStyle: this.colour("paper"), lineWidth: 2 });
      pen.fill();
      pen.stroke();
      pen.fillStyle = message.tone === "level2" ? "#000" : this.colour("paper");
      pen.fillText(text, x, y + 1);
      this.#taken.push([x - half, y - radius - 5, x + half + (count > 1 ? 12 : 0), y + radius]);
      if (count > 1) {
        pen.font = "700 10px system-ui, sans-serif";
        this.#write(String(count), x + half + 3, y - radius, "ink");
      }
    }
  }

  #write(text, x, y, colour) {
    Object.assign(this.pen, { strokeStyle: this.colour("land"), fillStyle: this.colour(colour), lineWidth: 3 });
    this.pen.strokeText(text, x, y);
    this.pen.fillText(text, x, y);
  }

  // Labels go where there is room, main roads first.
  #drawLabels(roads) {
    const pen = this.pen, written = new Set();
    let tries = 25 * MOST_LABELS;
    const place = (text, x, y, isNumber) => {
      if (!text || written.has(text) || x < 0 || y < 10 || x > this.#width || y > this.#height - 30 || tries-- < 0) {
        return;
      }
      pen.font = `${isNumber ? 700 : 400} 11px system-ui, sans-serif`;
      const half = pen.measureText(text).width / 2 + 4, box = [x - half, y - 8, x + half, y + 8];
      const isFree =
        this.#taken.every(other => other[0] > box[2] + 3 || other[2] < box[0] - 3 || other[1] > box[3] || other[3] < box[1]);
      if (isFree && written.size < MOST_LABELS && box[0] > 0 && box[2] < this.#width) {
        written.add(text);
        this.#taken.push(box);
        if (isNumber) {
          pen.beginPath();
          pen.roundRect(box[0], box[1], 2 * half, 16, 3);
          Object.assign(pen, { fillStyle: this.colour("paper"), strokeStyle: this.colour("main-road"), lineWidth: 1 });
          pen.fill();
          pen.stroke();
        }
        this.#write(text, x, y + 1, isNumber ? "ink" : "soft");
      }
    };
    for (const { xy, number } of roads.slice(0, MOST_LABELS / 2)) {
      for (let i = 2; i < xy.length && !written.has(number); i += 2) {
        place(number, this.#screenX((xy[i - 2] + xy[i]) / 2), this.#screenY((xy[i - 1] + xy[i + 1]) / 2), true);
      }
    }
    for (const { xy, names } of roads) {
      for (let i = 0; i < xy.length && tries > 0; i += 2) {
        const next = i ? i - 2 : 2, x = this.#screenX(xy[i]), y = this.#screenY(xy[i + 1]);
        if (Math.hypot(xy[i] - xy[next], xy[i + 1] - xy[next + 1]) * this.#scale > 30) {
          place(names[i / 2], x, y + 20, false);
          place(names[i / 2], x, y - 20, false);
        }
      }
    }
  }

  #drawScale(metresPerPixel) {
    const power = 10 ** Math.floor(Math.log10(100 * metresPerPixel));
    const metres = power * [5, 2, 1].find(step => step * power <= 100 * metresPerPixel);
    Object.assign(this.pen, { font: "11px system-ui, sans-serif", textAlign: "left", fillStyle: this.colour("soft") });
    this.pen.fillRect(10, 26, metres / metresPerPixel, 2);
    this.#write(metres < 1000 ? `${metres} m` : `${metres / 1000} km`, 10, 17, "soft");
  }
}
