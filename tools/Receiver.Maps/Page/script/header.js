// The state of reception, in the page's header. A page that only embeds the map has none.
function showReception(text, isBad = false) {
  const line = byId("reception");
  if (line) {
    setText(line, capitalised(text));
    line.title = line.textContent;
    line.className = isBad ? "bad" : "";
  }
}
