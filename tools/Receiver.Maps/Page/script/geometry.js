// Lines are arrays of x and y in Web Mercator, where the world is 1 wide. A box is left, top, right and bottom.

// Points come in 1/100,000 degree, each as the difference from the one before.
function project(differences) {
  const xy = new Float64Array(differences.length);
  for (let i = 0, east = 0, north = 0; i < xy.length; i += 2) {
    east += differences[i];
    north += differences[i + 1];
    xy[i] = east / 36e6 + 0.5;
    xy[i + 1] = 0.5 - Math.asinh(Math.tan(Math.max(-85e5, Math.min(85e5, north)) * Math.PI / 18e6)) / (2 * Math.PI);
  }
  return xy;
}

function boxAround(lines) {
  const box = [Infinity, Infinity, -Infinity, -Infinity];
  for (const xy of lines) {
    for (let i = 0; i < xy.length; i++) {
      box[i & 1] = Math.min(box[i & 1], xy[i]);
      box[2 + (i & 1)] = Math.max(box[2 + (i & 1)], xy[i]);
    }
  }
  return box;
}

function projected(line) {
  const xy = project(line.points);
  return { ...line, xy, box: boxAround([xy]) };
}

function distanceToLine(xy, x, y) {
  let least = Math.hypot(xy[0] - x, xy[1] - y);
  for (let i = 2; i < xy.length; i += 2) {
    const dx = xy[i] - xy[i - 2], dy = xy[i + 1] - xy[i - 1];
    const share = Math.max(0, Math.min(1, ((x - xy[i - 2]) * dx + (y - xy[i - 1]) * dy) / (dx * dx + dy * dy) || 0));
    least = Math.min(least, Math.hypot(xy[i - 2] + share * dx - x, xy[i - 1] + share * dy - y));
  }
  return least;
}

function isInside(rings, x, y) {
  let inside = false;
  for (const xy of rings) {
    for (let i = 0, j = xy.length - 2; i < xy.length; j = i, i += 2) {
      if ((xy[i + 1] > y) !== (xy[j + 1] > y) && x < xy[i] + (y - xy[i + 1]) / (xy[j + 1] - xy[i + 1]) * (xy[j] - xy[i])) {
        inside = !inside;
      }
    }
  }
  return inside;
}
