// Lines and text on the canvas, for one picture. It keeps labels off each other and off the markers.
const LINES_IN_PATH = 64;

class Painter {
  #style;
  #colours = {};
  #taken = [];

  constructor(canvas, view) {
    this.pen = canvas.getContext("2d");
    this.view = view;
    this.#style = getComputedStyle(canvas);
    this.pen.setTransform(devicePixelRatio, 0, 0, devicePixelRatio, 0, 0);
    this.pen.clearRect(0, 0, view.width, view.height);
  }

  // Colours are variables of the style sheet.
  colour(name) { return this.#colours[name] ??= this.#style.getPropertyValue(`--${name}`); }

  // Adds a line to the path, moved to the right of its direction, so that the two carriageways lie side by side.
  trace(xy, aside = 0) {
    const { pen, view } = this;
    let lastX = view.screenX(xy[0]), lastY = view.screenY(xy[1]), isStarted = false;
    for (let i = 2; i < xy.length; i += 2) {
      const x = view.screenX(xy[i]), y = view.screenY(xy[i + 1]), length = Math.sqrt((x - lastX) ** 2 + (y - lastY) ** 2);
      if (length > 2 || i === xy.length - 2) {
        const dx = aside * (lastY - y) / (length || 1), dy = aside * (x - lastX) / (length || 1);
        if (!isStarted) {
          pen.moveTo(lastX + dx, lastY + dy);
        }
        pen.lineTo(x + dx, y + dy);
        lastX = x;
        lastY = y;
        isStarted = true;
      }
    }
  }

  // Of lines that start and end on the same pixels only one is drawn, which keeps a whole country quick.
  stroke(lines, colour, width, dash = []) {
    const { pen, view } = this, drawn = new Set(), cell = (x, y) => (view.screenX(x) >> 1) * 4096 + (view.screenY(y) >> 1);
    const lineCap = dash.length ? "butt" : "round";
    Object.assign(pen, { strokeStyle: this.colour(colour), lineWidth: width, lineCap, lineJoin: "round" });
    pen.setLineDash(dash);
    pen.beginPath();
    for (const { xy, aside } of lines) {
      const key = (cell(xy[0], xy[1]) * 2 ** 24 + cell(xy.at(-2), xy.at(-1))) * 8 + xy.length + Math.sign(aside ?? 0);
      if (!drawn.has(key)) {
        drawn.add(key);
        this.trace(xy, aside);
        if (drawn.size % LINES_IN_PATH === 0) {
          pen.stroke();
          pen.beginPath();
        }
      }
    }
    pen.stroke();
    pen.setLineDash([]);
  }

  setFont(weight, pixels) {
    Object.assign(this.pen, { font: `${weight} ${pixels}px system-ui, sans-serif`, textAlign: "center", textBaseline: "middle" });
  }

  write(text, x, y, colour) {
    Object.assign(this.pen, { strokeStyle: this.colour("land"), fillStyle: this.colour(colour), lineWidth: 3 });
    this.pen.strokeText(text, x, y);
    this.pen.fillText(text, x, y);
  }

  reserve(box) { this.#taken.push(box); }

  // Reserves a box of the screen if it is free.
  claim(box) {
    const isFree = box[0] > 0 && box[1] > 0 && box[2] < this.view.width && box[3] < this.view.height
      && this.#taken.every(other => other[0] > box[2] + 3 || other[2] < box[0] - 3 || other[1] > box[3] || other[3] < box[1]);
    if (isFree) {
      this.reserve(box);
    }
    return isFree;
  }

  drawScale() {
    const metresPerPixel = this.view.metresPerPixel, power = 10 ** Math.floor(Math.log10(100 * metresPerPixel));
    const metres = power * [5, 2, 1].find(step => step * power <= 100 * metresPerPixel);
    this.setFont(400, 11);
    Object.assign(this.pen, { textAlign: "left", fillStyle: this.colour("soft") });
    this.pen.fillRect(10, 26, metres / metresPerPixel, 2);
    this.write(metres < 1000 ? `${metres} m` : `${metres / 1000} km`, 10, 17, "soft");
  }
}
