// Subscriptions over graphql-transport-ws that resume from their cursors after a drop.
const LONGEST_WAIT = 15_000;
const PING_EVERY = 20_000;

/** Opens one socket, which lasts until `signal`. `onState` hears whether it is connected. */
export function openLive(signal, onState) {
  const subscriptions = [];
  let socket, timer, ready, heard;
  let failures = 0;

  const send = (message) => socket.send(JSON.stringify(message));

  function start({ query, variables, after }, index) {
    send({ type: "subscribe", id: `${index}`, payload: { query, variables: { ...variables, after } } });
  }

  function receive({ type, id, payload }) {
    heard = true;
    if (type === "connection_ack") {
      ready = true;
      subscriptions.forEach(start);
      onState(true);
    } else if (type === "ping") {
      send({ type: "pong" });
    } else if (type === "pong") {
      failures = 0;
    } else if (type === "next" && payload.data) {
      const [event] = Object.values(payload.data);
      subscriptions[id].after = event.cursor;
      subscriptions[id].onEvent(event);
    } else {
      retry();
    }
  }

  // A connection can die without closing, as when a phone changes network.
  function beat() {
    if (!heard || !ready) return retry();
    heard = false;
    send({ type: "ping" });
    timer = setTimeout(beat, PING_EVERY);
  }

  function connect() {
    socket = new WebSocket(`${location.origin.replace("http", "ws")}/graphql`, "graphql-transport-ws");
    socket.onopen = () => send({ type: "connection_init", payload: {} });
    socket.onmessage = ({ data }) => receive(JSON.parse(data));
    socket.onclose = retry;
    timer = setTimeout(beat, PING_EVERY);
  }

  function hangUp() {
    clearTimeout(timer);
    ready = false;
    const old = socket;
    old.onmessage = old.onclose = null;
    // Browsers log a warning for a socket that is closed before it has opened.
    if (old.readyState === WebSocket.CONNECTING) old.onopen = () => old.close();
    else old.close();
  }

  function retry() {
    hangUp();
    onState(false);
    const wait = Math.min(LONGEST_WAIT, 500 * 2 ** failures++);
    timer = setTimeout(connect, wait * (0.5 + Math.random() / 2));
  }

  if (!signal.aborted) {
    connect();
    signal.addEventListener("abort", hangUp);
  }
  return {
    /** `query` takes `$after` and selects `cursor`. */
    subscribe(query, variables, after, onEvent) {
      const count = subscriptions.push({ query, variables, after, onEvent });
      if (ready) start(subscriptions.at(-1), count - 1);
    },
  };
}

/** Runs `work` once at a time, and once more if it was asked for meanwhile or has failed. */
export function refresher(signal, work) {
  let running, wanted;
  return async () => {
    wanted = true;
    if (running) return;
    running = true;
    while (wanted && !signal.aborted) {
      wanted = false;
      await work().catch(() => (wanted = true));
      // A storm of votes must not use up the reader's rate limit.
      await new Promise((resume) => setTimeout(resume, wanted ? 1000 : 200));
    }
    running = false;
  };
}
