// The roads and the names of places under the messages. A road's rank runs from 1, a motorway, to 6, a service road.
const MOST_ROADS_DRAWN = 20000;
const MOST_LABELS = 90;
const MOST_LABEL_TRIES = 2500;
const ROAD_WIDTHS = [0, 2.6, 2.6, 2.2, 1.8, 1.2, 0.8];

// For each rank of place, from a city to a hamlet: the size of its name, and from how far away it is shown.
const PLACE_STYLES = [[15, Infinity], [14, 500], [13, 60], [12, 60], [11, 15]];

class Ground {
  constructor({ roads, places }) {
    this.roads = roads.map(projected).sort((a, b) => a.rank - b.rank);
    this.places = places.map(projected).sort((a, b) => a.rank - b.rank);
  }

  // In a crowded view the smallest roads are left out, a whole rank at a time.
  roadsIn(view) {
    const roads = this.roads.filter(road => view.shows(road.box)), firstLeftOut = roads[MOST_ROADS_DRAWN]?.rank;
    return firstLeftOut > roads[0]?.rank ? roads.filter(road => road.rank < firstLeftOut) : roads;
  }

  drawRoads(painter, roads) {
    const metresPerPixel = painter.view.metresPerPixel;
    const weight = metresPerPixel > 500 ? 0.5 : metresPerPixel > 120 ? 0.75 : metresPerPixel > 3 ? 1 : 2;
    for (let rank = ROAD_WIDTHS.length - 1; rank > 0; rank--) {
      const lines = roads.filter(road => road.rank === rank && !road.namesOnly);
      painter.stroke(lines, rank <= 2 ? "main-road" : "road", ROAD_WIDTHS[rank] * weight);
    }
  }

  // Labels go where there is room, the most important first.
  drawLabels(painter, roads) {
    const { pen, view } = painter, written = new Set();
    let tries = MOST_LABEL_TRIES;
    const label = (text, x, y, { angle = 0, isNumber = false, colour = "soft" } = {}) => {
      const isOnScreen = x > 0 && y > 0 && x < view.width && y < view.height;
      if (!text || !isOnScreen || written.has(text) || written.size >= MOST_LABELS || tries-- < 0) {
        return;
      }
      const half = pen.measureText(text).width / 2 + 4;
      const dx = half * Math.abs(Math.cos(angle)) + 4, dy = half * Math.abs(Math.sin(angle)) + 8;
      if (painter.claim([x - dx, y - dy, x + dx, y + dy])) {
        written.add(text);
        pen.save();
        pen.translate(x, y);
        pen.rotate(angle);
        if (isNumber) {
          pen.beginPath();
          pen.roundRect(-half, -8, 2 * half, 16, 3);
          Object.assign(pen, { fillStyle: painter.colour("paper"), strokeStyle: painter.colour("main-road"), lineWidth: 1 });
          pen.fill();
          pen.stroke();
        }
        painter.write(text, 0, 1, colour);
        pen.restore();
      }
    };
    this.#labelPlaces(painter, label);
    this.#labelNumbers(painter, roads, label);
    painter.setFont(400, 11);
    this.#labelJunctions(view, roads, label);
    this.#labelStreets(view, roads, label);
  }

  #labelPlaces(painter, label) {
    const view = painter.view;
    for (const { name, rank, xy } of this.places.filter(place => view.shows(place.box))) {
      const [pixels, mostMetresPerPixel] = PLACE_STYLES[rank];
      if (view.metresPerPixel < mostMetresPerPixel) {
        painter.setFont(600, pixels);
        [0, 24, -24].forEach(down => label(name, view.screenX(xy[0]), view.screenY(xy[1]) + down, { colour: "ink" }));
      }
    }
  }

  #labelNumbers(painter, roads, label) {
    const view = painter.view, numbers = new Set();
    painter.setFont(700, 11);
    for (const { xy, number } of roads.filter(road => road.number)) {
      if (numbers.add(number).size > MOST_LABELS / 3) {
        break;
      }
      for (let i = 2; i < xy.length; i += 2) {
        const x = view.screenX((xy[i - 2] + xy[i]) / 2), y = view.screenY((xy[i - 1] + xy[i + 1]) / 2);
        label(number, x, y, { isNumber: true, colour: "ink" });
      }
    }
  }

  #labelJunctions(view, roads, label) {
    for (const { xy, names } of roads.filter(road => road.names)) {
      for (let i = 0; i < xy.length; i += 2) {
        const next = i ? i - 2 : 2;
        if (Math.hypot(xy[i] - xy[next], xy[i + 1] - xy[next + 1]) * view.scale > 30) {
          [20, -20].forEach(down => label(names[i / 2], view.screenX(xy[i]), view.screenY(xy[i + 1]) + down));
        }
      }
    }
  }

  // A street's name lies along a step that is long enough to show which street is meant.
  #labelStreets(view, roads, label) {
    for (const { xy, name } of roads.filter(road => road.name && view.pixelsAcross(road.box) > 30)) {
      for (let i = 2; i < xy.length; i += 2) {
        const dx = xy[i] - xy[i - 2], dy = xy[i + 1] - xy[i - 1], angle = Math.atan(dy / dx);
        if (Math.hypot(dx, dy) * view.scale > 3 * name.length) {
          label(name, view.screenX(xy[i] - dx / 2), view.screenY(xy[i + 1] - dy / 2), { angle });
        }
      }
    }
  }
}
