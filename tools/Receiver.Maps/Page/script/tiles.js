// The background from a tile server, on a canvas of its own. Nothing is asked for until it is switched on.
const TILE_PIXELS = 256;
const GREATEST_TILE_ZOOM = 19;
const MOST_TILES_KEPT = 400;
const TILE_REST_MS = 150;

class TileLayer {
  isOn = false;
  onChange = () => {};
  #tiles = new Map();
  #restTimer;

  constructor(canvas, view, address) {
    Object.assign(this, { canvas, view, address });
  }

  get isShowing() { return this.isOn && this.#wanted().some(tile => this.#loadedFor(tile)); }

  get hasFailed() { return this.isOn && this.#wanted().every(tile => this.#tiles.get(tile.join("/"))?.hasFailed); }

  setOn(isOn) {
    this.isOn = isOn;
    this.#tiles.clear();
    this.onChange();
  }

  // Tiles are asked for only when the map rests, so that a drag or a zoom does not load all that it passes.
  draw() {
    const { canvas, view } = this, pen = canvas.getContext("2d");
    pen.setTransform(devicePixelRatio, 0, 0, devicePixelRatio, 0, 0);
    pen.clearRect(0, 0, view.width, view.height);
    clearTimeout(this.#restTimer);
    if (this.isOn) {
      this.#wanted().forEach(tile => this.#drawTile(pen, tile));
      this.#restTimer = setTimeout(() => this.#wanted().forEach(tile => this.#load(tile)), TILE_REST_MS);
    }
  }

  #wanted() {
    const view = this.view, tiles = [];
    const zoom = Math.max(0, Math.min(GREATEST_TILE_ZOOM, Math.round(Math.log2(view.scale / TILE_PIXELS))));
    const indexes = world => world.map(at => Math.max(0, Math.min(2 ** zoom - 1, Math.floor(at * 2 ** zoom))));
    const [left, top] = indexes(view.worldAt(0, 0)), [right, bottom] = indexes(view.worldAt(view.width, view.height));
    for (let y = top; y <= bottom; y++) {
      for (let x = left; x <= right; x++) {
        tiles.push([zoom, x, y]);
      }
    }
    return tiles;
  }

  // The tile itself, or else one from further out that holds it.
  #loadedFor([zoom, x, y]) {
    for (let out = 0; out <= Math.min(zoom, 5); out++) {
      const { image, isLoaded } = this.#tiles.get([zoom - out, x >> out, y >> out].join("/")) ?? {};
      if (isLoaded) {
        return { image, parts: 2 ** out };
      }
    }
    return null;
  }

  #drawTile(pen, [zoom, x, y]) {
    const { image, parts } = this.#loadedFor([zoom, x, y]) ?? {}, view = this.view;
    if (image) {
      const [left, right] = [x, x + 1].map(at => Math.round(view.screenX(at / 2 ** zoom)));
      const [top, bottom] = [y, y + 1].map(at => Math.round(view.screenY(at / 2 ** zoom)));
      const size = image.naturalWidth / parts;
      pen.drawImage(image, x % parts * size, y % parts * size, size, size, left, top, right - left, bottom - top);
    }
  }

  #load([zoom, x, y]) {
    const key = [zoom, x, y].join("/");
    if (!this.#tiles.has(key)) {
      const tile = { image: new Image() };
      const note = outcome => () => {
        tile[outcome] = true;
        this.onChange();
      };
      Object.assign(tile.image, { onload: note("isLoaded"), onerror: note("hasFailed") });
      tile.image.src = this.address.replaceAll("{z}", zoom).replaceAll("{x}", x).replaceAll("{y}", y);
      this.#tiles.set(key, tile);
      if (this.#tiles.size > MOST_TILES_KEPT) {
        this.#tiles.delete(this.#tiles.keys().next().value);
      }
    }
  }
}
