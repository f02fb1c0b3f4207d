// Small helpers for the document. Text from the air reaches the page only through textContent.
const byId = id => document.getElementById(id);
const capitalised = text => text.charAt(0).toUpperCase() + text.slice(1);
const counted = (count, noun) => `${count} ${noun}${count === 1 ? "" : "s"}`;

function element(tag, text = "", className = "") {
  return Object.assign(document.createElement(tag), { textContent: text, className }, text ? { dir: "auto" } : {});
}

// A screen reader announces a status each time that it is written, even with the same text.
function setText(target, text) {
  if (target.textContent !== text) {
    target.textContent = text;
  }
}
