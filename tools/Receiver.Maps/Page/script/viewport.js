// Which part of the world the map shows. The scale is the world's width in pixels.
const EARTH_METRES = 40075017;
const LEAST_SCALE = 256;
const GREATEST_SCALE = 2 ** 26;
const GREATEST_FITTED_SCALE = 2 ** 24;

class Viewport {
  x = 0.5;
  y = 0.5;
  scale = LEAST_SCALE;
  width = 1;
  height = 1;
  isMovedByUser = false;
  onChange = () => {};

  get metresPerPixel() { return EARTH_METRES / Math.cosh((0.5 - this.y) * 2 * Math.PI) / this.scale; }

  screenX(x) { return (x - this.x) * this.scale + this.width / 2; }

  screenY(y) { return (y - this.y) * this.scale + this.height / 2; }

  worldAt(x, y) { return [this.x + (x - this.width / 2) / this.scale, this.y + (y - this.height / 2) / this.scale]; }

  pixelsAcross(box) { return Math.max(box[2] - box[0], box[3] - box[1]) * this.scale; }

  shows(box) {
    const halfWidth = (this.width / 2 + 20) / this.scale, halfHeight = (this.height / 2 + 20) / this.scale;
    return box[0] < this.x + halfWidth && box[2] > this.x - halfWidth && box[1] < this.y + halfHeight
      && box[3] > this.y - halfHeight;
  }

  // The box takes this share of the map, less the pixels on its left that something covers.
  fit(box, share, covered = 0) {
    if (box[0] <= box[2]) {
      const scale = share * Math.min((this.width - covered) / (box[2] - box[0]), this.height / (box[3] - box[1]));
      const isPoint = !Number.isFinite(scale);
      this.scale = Math.max(LEAST_SCALE, Math.min(scale || 0, isPoint ? GREATEST_FITTED_SCALE / 4 : GREATEST_FITTED_SCALE));
      [this.x, this.y] = [(box[0] + box[2] - covered / this.scale) / 2, (box[1] + box[3]) / 2];
    }
    this.onChange(false);
  }

  pan(x, y) {
    this.x = Math.max(0, Math.min(1, this.x + x / this.scale));
    this.y = Math.max(0, Math.min(1, this.y + y / this.scale));
    this.isMovedByUser = true;
    this.onChange(true);
  }

  zoom(factor, x = this.width / 2, y = this.height / 2) {
    const before = this.scale;
    this.scale = Math.max(LEAST_SCALE, Math.min(GREATEST_SCALE, before * factor));
    this.pan((x - this.width / 2) * (this.scale / before - 1), (y - this.height / 2) * (this.scale / before - 1));
  }
}
