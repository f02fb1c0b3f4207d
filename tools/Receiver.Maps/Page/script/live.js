// Keeps a live page in step with its server. MapPage.cs writes the changes.
const RETRY_MS = 3000;

// "mark" says which changes the page has, so that the server sends only the later ones.
function listen({ mark, edition }, { onChange, onLost }) {
  const events = new EventSource(`events?since=${encodeURIComponent(mark)}`);
  events.onmessage = event => {
    const change = JSON.parse(event.data);
    if (change.edition === edition) {
      mark = change.mark;
      onChange(change);
    } else {
      // The server has been started again with other roads or options.
      events.close();
      location.reload();
    }
  };
  // The browser itself would give up after an answer such as "too many clients".
  events.onerror = () => {
    events.close();
    onLost();
    setTimeout(() => listen({ mark, edition }, { onChange, onLost }), RETRY_MS);
  };
}
