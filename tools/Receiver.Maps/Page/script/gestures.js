// Moves the map by mouse, fingers and keys. pick(x, y, reach) is told of a click or of Enter.
function listenForGestures(canvas, view, { pick, showAll }) {
  const pointers = new Map();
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
      view.pan((from[0] - to[0]) / pointers.size, (from[1] - to[1]) / pointers.size);
      if (other) {
        view.zoom(apart(to) / apart(from), (to[0] + other[0]) / 2, (to[1] + other[1]) / 2);
      }
    }
  });
  for (const end of ["pointerup", "pointercancel"]) {
    canvas.addEventListener(end, event => pointers.delete(event.pointerId));
  }
  canvas.addEventListener("click", event => travel < 6 && pick(event.offsetX, event.offsetY, 14));
  canvas.addEventListener("dblclick", event => view.zoom(2, event.offsetX, event.offsetY));
  canvas.addEventListener("wheel", event => {
    // In a longer page the wheel scrolls it, until the map has been clicked.
    if (document.activeElement === canvas || document.documentElement.scrollHeight <= innerHeight) {
      event.preventDefault();
      view.zoom(2 ** (-event.deltaY / (event.deltaMode ? 8 : 250)), event.offsetX, event.offsetY);
    }
  }, { passive: false });
  const keys = {
    ArrowLeft: () => view.pan(-80, 0), ArrowRight: () => view.pan(80, 0),
    ArrowUp: () => view.pan(0, -80), ArrowDown: () => view.pan(0, 80),
    "+": () => view.zoom(2), "=": () => view.zoom(2), "-": () => view.zoom(0.5), 0: showAll,
    Enter: () => pick(view.width / 2, view.height / 2, view.height / 2),
  };
  canvas.addEventListener("keydown", event => {
    if (keys[event.key] && !event.ctrlKey && !event.metaKey && !event.altKey) {
      event.preventDefault();
      keys[event.key]();
    }
  });
}
