// The list beside the map. It has rows for only some of the messages at a time.
const ROWS_AT_ONCE = 100;
const MOST_REMARKS = 5;
const TOUCH_HOLD_MS = 2000;

class MessageList {
  onOpen = () => {};
  #messages;
  #listed = [];
  #first = 0;
  #count = ROWS_AT_ONCE;
  #rows = new Map();
  #selectedId;
  #isUnderPointer = false;
  #touchTimer;

  constructor(messages) {
    this.#messages = messages;
    const area = byId("rows");
    area.onpointerenter = () => {
      clearTimeout(this.#touchTimer);
      this.#isUnderPointer = true;
    };
    area.onpointerleave = event => {
      this.#touchTimer = setTimeout(() => this.#release(), event.pointerType === "mouse" ? 0 : TOUCH_HOLD_MS);
    };
    area.onkeydown = event => this.#moveFocus(event);
    byId("more").onclick = () => this.#widen(0, ROWS_AT_ONCE);
    byId("earlier").onclick = () => this.#widen(Math.min(this.#first, ROWS_AT_ONCE), 0);
  }

  // For a change that the user has made.
  showAnew(listed) {
    [this.#listed, this.#first, this.#count] = [listed, 0, ROWS_AT_ONCE];
    byId("rows").scrollTop = 0;
    this.#render();
  }

  // For a change from the air. Under the pointer, each row keeps its place and its height.
  update(listed) {
    this.#listed = listed;
    if (this.#isUnderPointer && this.#rows.size > 0) {
      this.#renderInPlace();
    } else {
      this.#render();
    }
  }

  select(id) {
    this.#buttonOf(this.#selectedId)?.removeAttribute("aria-current");
    this.#selectedId = id;
    this.#buttonOf(id)?.setAttribute("aria-current", "true");
  }

  // Scrolls only the list, since the page around it may scroll too.
  reveal(id) {
    const index = this.#listed.findIndex(message => message.id === id), area = byId("rows");
    if (index >= 0 && !this.#rows.has(id)) {
      [this.#first, this.#count] = [Math.max(0, index - ROWS_AT_ONCE / 2), ROWS_AT_ONCE];
      this.#render();
    }
    const row = this.#buttonOf(id)?.getBoundingClientRect(), frame = area.getBoundingClientRect();
    if (row && (row.top < frame.top || row.bottom > frame.bottom)) {
      area.scrollTop += row.top - frame.top - Math.max(0, frame.height - row.height) / 2;
    }
  }

  // Whether there was such a row.
  focus(id) {
    this.#buttonOf(id)?.focus({ preventScroll: true });
    return this.#rows.has(id);
  }

  #buttonOf(id) { return this.#rows.get(id)?.item.firstChild; }

  #release() {
    this.#isUnderPointer = false;
    this.#render();
  }

  #widen(before, after) {
    const edge = before ? this.#listed[this.#first - 1] : this.#listed[this.#first + this.#count];
    this.#first -= before;
    this.#count += before + after;
    this.#render();
    this.reveal(edge?.id);
    this.focus(edge?.id);
  }

  #moveFocus(event) {
    const item = event.target.closest("#list li");
    const next = { ArrowDown: item?.nextElementSibling, ArrowUp: item?.previousElementSibling }[event.key];
    if (next) {
      event.preventDefault();
      next.firstChild.focus();
    }
  }

  // Rows that stay are not made anew, so that the focus and the scroll position stay with them.
  #render() {
    this.#first = this.#first < this.#listed.length ? this.#first : 0;
    const shown = this.#listed.slice(this.#first, this.#first + this.#count), ids = new Set(shown.map(message => message.id));
    const list = byId("list"), focusedId = document.activeElement?.dataset.id;
    for (const [id, { item }] of [...this.#rows].filter(([each]) => !ids.has(each))) {
      item.remove();
      this.#rows.delete(id);
    }
    shown.forEach((message, i) => {
      const item = this.#rowFor(message);
      item.style.height = "";
      if (list.children[i] !== item) {
        list.insertBefore(item, list.children[i] ?? null);
      }
    });
    this.focus(focusedId);
    byId("remarks").replaceChildren(...this.#messages.remarks().slice(0, MOST_REMARKS).map(text => element("li", text)));
    byId("earlier").hidden = this.#first === 0;
    byId("more").hidden = this.#first + shown.length === this.#listed.length;
    this.#showCount(0);
  }

  #renderInPlace() {
    const rows = [...this.#rows].map(([id, { item }]) => ({ id, item, height: item.getBoundingClientRect().height }));
    for (const { id, item, height } of rows) {
      item.style.height = `${height}px`;
      if (this.#messages.all.has(id)) {
        this.#rowFor(this.#messages.all.get(id));
      } else {
        item.classList.add("gone");
      }
    }
    const waiting = this.#listed.slice(this.#first, this.#first + this.#count).filter(message => !this.#rows.has(message.id));
    this.#showCount(waiting.length);
  }

  #showCount(waiting) {
    const all = this.#messages.all.size, some = this.#listed.length === all ? "" : `${this.#listed.length} of `;
    setText(byId("count"), `${some}${counted(all, "message")}${waiting ? `, ${waiting} new` : ""}`);
  }

  #rowFor(message) {
    if (!this.#rows.has(message.id)) {
      const item = element("li"), button = item.appendChild(element("button"));
      button.dataset.id = message.id;
      button.onclick = () => this.onOpen(this.#rows.get(message.id).message);
      this.#rows.set(message.id, { item });
      this.select(this.#selectedId);
    }
    const row = this.#rows.get(message.id), button = row.item.firstChild;
    if (row.message !== message) {
      const notes = [message.route, message.note, this.#messages.hasExpired(message) && "expired", message.text];
      row.message = message;
      row.item.className = "";
      button.className = message.tone;
      button.replaceChildren(headingOf(message, "b"), element("span", notes.filter(Boolean).join(" · ")));
    }
    return row.item;
  }
}

// The heading, after a badge for a state other than being in force.
function headingOf(message, tag) {
  const heading = element(tag, message.heading);
  heading.prepend(...(message.state ? [element("mark", message.state), " "] : []));
  return heading;
}
