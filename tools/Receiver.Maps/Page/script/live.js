// Keeps a live page in step with its server. MapPage.cs writes the changes.
const RETRY_MS = 3000;

// The server sends something every two seconds. One that has lost its power or its network closes no connection.
const SILENCE_MS = 5000;

// An EventSource shows nothing of an event until it is whole, so it could not tell a long one from silence.
async function* eventsFrom(address) {
  const ending = new AbortController();
  const inTime = promise => {
    const timer = setTimeout(() => ending.abort(), SILENCE_MS);
    return promise.finally(() => clearTimeout(timer));
  };
  try {
    const response = await inTime(fetch(address, { signal: ending.signal }));
    const reader = response.body.pipeThrough(new TextDecoderStream()).getReader();
    let line = "";
    for (let piece; response.ok && !(piece = await inTime(reader.read())).done;) {
      const [rest, ...nextLines] = piece.value.split("\n");
      line += rest;
      for (const next of nextLines) {
        if (line.startsWith("data: ")) {
          yield line.slice("data: ".length);
        }
        line = next;
      }
    }
  } catch {
    // A failure and silence both end the events.
  } finally {
    ending.abort();
  }
}

// "mark" says which changes the page has, so that the server sends only the later ones.
async function listen({ mark, edition }, { onChange, onLost }) {
  for await (const event of eventsFrom(`events?since=${encodeURIComponent(mark)}`)) {
    const change = JSON.parse(event);
    if (change.edition !== edition) {
      // The server has been started again with other roads or options.
      location.reload();
      return;
    }
    mark = change.mark;
    onChange(change);
  }
  onLost();
  setTimeout(() => listen({ mark, edition }, { onChange, onLost }), RETRY_MS);
}
