// Puts the map's layers together, and finds what is under a click. It knows nothing of the list.
const MOST_DRAWN_WHILE_MOVING = 1500;
const PICK_SLACK = 8;

class CanvasMap {
  messages = [];
  selected = null;
  view = new Viewport();
  onPick = () => {};
  onMove = () => {};
  onDrawn = () => {};
  #markers = [];
  #isDrawPending = false;
  #still = null;
  #restTimer;

  constructor(canvas, tileCanvas, data) {
    this.canvas = canvas;
    this.ground = new Ground(data.ground);
    this.tracks = data.tracks.map(projected);
    this.tiles = new TileLayer(tileCanvas, this.view, data.tiles.address);
    this.tiles.onChange = () => this.redraw();
    this.view.onChange = isGesture => this.#follow(isGesture);
    new ResizeObserver(() => this.#resize()).observe(canvas);
    matchMedia("(prefers-color-scheme: dark)").addEventListener("change", () => this.redraw());
    listenForGestures(canvas, this.view, {
      pick: (x, y, reach) => this.onPick(this.#messagesAt(x, y, reach), x),
      showAll: () => this.showAll(),
    });
    this.#resize();
  }

  showAll() {
    const placed = [...this.messages, ...this.tracks].filter(item => item.box);
    this.view.isMovedByUser = false;
    this.view.fit(boxAround((placed.length ? placed : this.ground.roads).map(item => item.box)), 0.84);
  }

  show(box, coveredPixels) {
    this.view.isMovedByUser = true;
    this.view.fit(box, 0.6, coveredPixels);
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

  #resize() {
    const view = this.view;
    [view.width, view.height] = [this.canvas.clientWidth, this.canvas.clientHeight];
    for (const canvas of [this.canvas, this.tiles.canvas]) {
      [canvas.width, canvas.height] = [view.width * devicePixelRatio, view.height * devicePixelRatio];
    }
    if (!view.isMovedByUser) {
      this.showAll();
    }
    this.redraw();
  }

  #follow(isGesture) {
    if (isGesture && this.#still) {
      this.#moveStill();
    } else {
      this.redraw();
    }
    this.onMove();
  }

  // A crowded map moves as a picture, and is drawn again when it rests.
  #moveStill() {
    const view = this.view, { picture, x, y, scale, width, height } = this.#still, factor = view.scale / scale;
    new Painter(this.canvas, view).pen.drawImage(
      picture, view.screenX(x) - factor * width / 2, view.screenY(y) - factor * height / 2, factor * width, factor * height);
    this.tiles.draw();
    clearTimeout(this.#restTimer);
    this.#restTimer = setTimeout(() => this.redraw(), 150);
  }

  #messagesInView() { return this.messages.filter(message => message.box && this.view.shows(message.box)); }

  #draw() {
    const { canvas, view, selected } = this, painter = new Painter(canvas, view), messages = this.#messagesInView();
    const hasTiles = this.tiles.isShowing, roads = hasTiles ? [] : this.ground.roadsIn(view);
    this.tiles.draw();
    this.ground.drawRoads(painter, roads);
    drawAreas(painter, messages, selected);
    for (const track of this.tracks) {
      const width = track.colour === "route" ? 11 : track.colour ? 5 : 2;
      painter.stroke([track], track.colour ?? "bad", width, track.colour ? [] : [2, 4]);
    }
    drawLines(painter, messages, selected);
    this.#markers = placeMarkers(view, messages, selected);
    drawMarkers(painter, this.#markers, selected);
    drawSidePoints(painter, selected);
    if (!hasTiles) {
      this.ground.drawLabels(painter, roads);
    }
    this.#still = null;
    if (roads.length + messages.length > MOST_DRAWN_WHILE_MOVING && canvas.width * canvas.height > 0) {
      const picture = new OffscreenCanvas(canvas.width, canvas.height);
      picture.getContext("2d").drawImage(canvas, 0, 0);
      this.#still = { picture, x: view.x, y: view.y, scale: view.scale, width: view.width, height: view.height };
    }
    painter.drawScale();
    this.onDrawn();
  }

  // The nearest marker or line, all that lie with it, and then the areas that hold the point.
  #messagesAt(x, y, reach) {
    const [worldX, worldY] = this.view.worldAt(x, y), near = [], around = [];
    const offer = (message, distance) => distance < reach && near.push({ message, distance });
    for (const marker of this.#markers) {
      marker.messages.forEach(message => offer(message, Math.hypot(marker.x - x, marker.y - y) - 12));
    }
    for (const message of this.#messagesInView()) {
      for (const { form, rings } of message.shapes.filter(shape => !shape.role)) {
        if (form !== "area") {
          offer(message, distanceToLine(rings[0], worldX, worldY) * this.view.scale);
        } else if (isInside(rings, worldX, worldY)) {
          around.push(message);
        }
      }
    }
    near.sort((a, b) => a.distance - b.distance);
    const together = near.filter(hit => hit.distance <= Math.max(0, near[0].distance) + PICK_SLACK);
    return [...new Set([...together.map(hit => hit.message), ...around])];
  }
}
