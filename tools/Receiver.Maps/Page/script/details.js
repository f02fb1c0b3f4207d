// The panel that tells all about one message, and steps through others that lie in the same place.
const ENDINGS = {
  cancelled: "This message has been cancelled.",
  expired: "This message has expired.",
};

class Details {
  message = null;
  onStep = () => {};
  #messages;
  #together = [];
  #hasGone = false;

  constructor(messages) {
    this.#messages = messages;
    this.panel = byId("details");
    byId("previous").onclick = () => this.#step(-1);
    byId("next").onclick = () => this.#step(1);
  }

  // "together" has the messages that a click on the map has met.
  open(message, together = [message]) {
    this.#together = together;
    this.panel.hidden = false;
    this.#fill(message);
    byId("story").scrollTop = 0;
  }

  close() {
    this.message = null;
    this.panel.hidden = true;
  }

  // A message that has gone stays readable, under a line that says so.
  update() {
    const current = this.message && this.#messages.all.get(this.message.id);
    if (this.message && (current ? current !== this.message : !this.#hasGone)) {
      this.#fill(current ?? this.message);
    }
  }

  #step(by) {
    const together = this.#together, next = together[(this.#position() + by + together.length) % together.length];
    this.onStep(this.#messages.all.get(next.id) ?? next, together);
  }

  #position() { return this.#together.findIndex(message => message.id === this.message.id); }

  #fill(message) {
    const hasGone = this.#hasGone = !this.#messages.all.has(message.id);
    const ending = hasGone ? ENDINGS[this.#messages.reasonFor(message.id)] ?? "This message is no longer sent."
      : this.#messages.hasExpired(message) ? `This message expired at ${message.expires}.`
      : "";
    this.message = message;
    this.panel.className = hasGone ? "ended" : message.tone;
    byId("heading").replaceChildren(headingOf(message, "span"));
    Object.assign(byId("ending"), { textContent: ending, hidden: !ending });
    byId("together").hidden = this.#together.length < 2;
    setText(byId("position"), `${this.#position() + 1} of ${this.#together.length} here`);
    const isHeadingCut = byId("heading").scrollHeight > byId("heading").clientHeight + 2;
    byId("story").replaceChildren(...Details.#storyOf(message, isHeadingCut, !ending));
  }

  static #storyOf(message, isHeadingCut, isValid) {
    const paragraphs = lines => lines.filter(Boolean).map(line => element("p", capitalised(line)));
    const topics = (message.topics ?? []).map(({ title, lines }) => [title && element("h4", title), ...paragraphs(lines)]);
    const parts = element("ul");
    parts.append(...message.shapes.filter(shape => shape.label).map(shape => element("li", shape.label, shape.tone)));
    const summary = paragraphs([isHeadingCut && message.heading, message.text, message.route, message.note]);

    // What to do in a danger comes before its description.
    const first = message.kind === "warning" ? topics.splice(0, message.topics?.[0].title ? 1 : 0) : [];
    return [
      ...first.flat(), ...(first.length ? [element("h4", "The warning")] : []), ...summary, ...topics.flat(), parts,
      ...paragraphs([message.remark]),
      element("small", message.source + (isValid && message.expires ? `; valid until ${message.expires}` : "")),
    ].filter(Boolean);
  }
}
