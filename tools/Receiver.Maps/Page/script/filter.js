// Chooses messages by the words and boxes above the list.
const SPELLED_OUT = { ä: "ae", ö: "oe", ü: "ue", å: "aa", ø: "oe" };
const PLAIN_LETTERS = { ß: "ss", æ: "ae", œ: "oe", ø: "o", ł: "l", đ: "d", ð: "d", þ: "th", ı: "i" };
const LEGEND_WORDS =
  Object.fromEntries([...byId("legend").querySelectorAll("li")].map(item => [item.className, item.textContent]));

// "München" is found as "munchen" and as "muenchen", and "A 8" as "a8".
function spellings(text) {
  const plain = some => some.normalize("NFD").replace(/\p{M}/gu, "").replace(/[ßæœøłđðþı]/g, letter => PLAIN_LETTERS[letter]);
  const small = text.normalize().toLowerCase();
  const other = small.replace(/[äöüåø]/g, letter => SPELLED_OUT[letter]).replace(/\b([a-z]{1,2}) (?=\d)/g, "$1");
  return other === small ? [plain(small)] : [plain(small), plain(other)];
}

function searchTextOf(message) {
  const parts = [
    message.heading, message.text, message.names, message.source, message.remark, message.kind, message.state,
    message.expired && "expired", ...(message.topics ?? []).flatMap(topic => topic.lines),
    ...[message, ...message.shapes].flatMap(part => [LEGEND_WORDS[part.tone], part.label]),
  ];
  return spellings(parts.filter(Boolean).join(" ")).join(" ");
}

const isOnlyRoute = () => byId("on-route").checked;

function filtered(messages) {
  const words = byId("search").value.split(/\s+/).filter(Boolean).map(spellings);
  const kinds = [...document.querySelectorAll("[name=kind]:checked")].map(box => box.value);
  const hasWords = message =>
    words.every(forms => forms.some(form => (message.searchText ??= searchTextOf(message)).includes(form)));
  const chosen = messages.filter(message => kinds.includes(message.kind) && hasWords(message));
  return isOnlyRoute() ? chosen.filter(message => message.route).sort((a, b) => a.routeMetres - b.routeMetres) : chosen;
}
