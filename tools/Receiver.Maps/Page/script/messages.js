// The messages that the page has. PageMessage.cs writes them, and leaves out what has the usual value.
class Messages {
  all = new Map();

  // Why each message that left with the last changes did so.
  #reasons = new Map();
  #ordered = null;

  constructor(followsClock) {
    this.followsClock = followsClock;
  }

  // The most important first.
  get ordered() { return this.#ordered ??= [...this.all.values()].sort((a, b) => b.rank - a.rank); }

  apply({ reset, removed = [], reasons = [], messages }) {
    if (reset) {
      this.all.clear();
    }
    removed.forEach((id, i) => {
      this.all.delete(id);
      this.#reasons.set(id, reasons[i]);
    });
    messages.forEach(message => this.all.set(message.id, Messages.#prepared(message)));
    this.#ordered = null;
  }

  reasonFor(id) { return this.#reasons.get(id); }

  forgetReasons() { this.#reasons.clear(); }

  // A saved page may be opened long after it was made.
  hasExpired(message) { return message.expired || (this.followsClock && message.expirySeconds < Date.now() / 1000); }

  // Each remark with the number of its messages, the most common first.
  remarks() {
    const counts = new Map();
    this.all.forEach(({ remark }) => remark && counts.set(remark, (counts.get(remark) ?? 0) + 1));
    return [...counts].sort((a, b) => b[1] - a[1]).map(([remark, count]) => `${counted(count, "message")} ${remark}`);
  }

  static #prepared(message) {
    for (const shape of message.shapes) {
      shape.rings = shape.rings.map(project);
      shape.form ??= "line";
      shape.tone ??= message.tone;
    }
    const places = message.shapes.filter(shape => !shape.role), hasLine = places.some(shape => shape.form === "line");
    const framed = message.shapes.filter(shape => shape.role !== "informationArea");
    message.heading = capitalised(message.heading);
    message.box = places.length ? boxAround(framed.map(shape => shape.rings[0])) : null;
    message.spots = message.symbol || !hasLine ? places.map(Messages.#spotOf) : [];
    return message;
  }

  static #spotOf({ form, rings: [xy] }) {
    const box = boxAround([xy]);
    return form === "area" ? [(box[0] + box[2]) / 2, (box[1] + box[3]) / 2] : xy;
  }
}
