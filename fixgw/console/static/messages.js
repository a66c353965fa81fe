// The FIX messages as they pass, with the names of their tags and values.

import { get } from "./api.js";
import { $, el, empty, item, list, options, render, table } from "./dom.js";
import { refreshSoon, state } from "./state.js";
import { showTab } from "./tabs.js";

const KEPT = 100;
const CLOCK = new Intl.DateTimeFormat("en-GB", {
  timeZone: "America/New_York",
  hour: "2-digit",
  minute: "2-digit",
  second: "2-digit",
  fractionalSecondDigits: 3,
});
const filter = $("filter").elements;
let tags = null;
let view = null; // the messages that fit the filter, newest first, and the last id looked at
let selected = null;

export function forgetMessages() {
  view = null;
}

export function showMessagesOf(orderId) {
  $("filter").reset();
  filter.by.value = "order_id";
  filter.order.value = orderId;
  forgetMessages();
  showTab("messages");
  $("message-list").focus();
}

export async function refreshMessages() {
  tags ??= await get("/tags");
  const used = state.sessions.filter(
    (each) => each.logged_on || each.next_out > 1 || each.name === filter.session.value,
  );
  render(filter.session, options([["", "All sessions"], ...used.map(({ name }) => [name, name])]));
  const latest = state.health.last_message;
  if (view && latest < view.after) forgetMessages();
  if (view && (filter.paused.checked || latest === view.after)) return;
  const mine = (view ??= { messages: [], after: 0 });
  const query = { session: filter.session.value, [filter.by.value]: filter.order.value };
  const fresh = await get("/messages", { ...query, after: mine.after, limit: KEPT });
  if (mine !== view) return;
  // Some may have passed since `latest` was read. They wait their turn, so that none comes twice.
  view.messages = [...fresh.filter(({ id }) => id <= latest).reverse(), ...view.messages].slice(
    0,
    KEPT,
  );
  view.after = latest;
  draw();
}

function draw() {
  const filtered = filter.session.value || filter.order.value;
  const sessionless = "Orders from the controls and the examples use no FIX session.";
  const nothing = filtered
    ? empty("No message fits the filter", sessionless)
    : empty(
        "No FIX messages yet",
        "Log on with a FIX client; Sessions lists the CompIDs that may.",
        sessionless,
      );
  if (view) render($("message-list"), view.messages.length ? view.messages.map(row) : nothing);
  render($("message"), selected && fields(selected));
}

function meaning(tag, value) {
  const known = new Map(Object.entries(tags[tag]?.values ?? {}));
  const codes = tag === "18" ? value.split(" ") : [value];
  return codes.some((code) => known.has(code))
    ? codes.map((code) => known.get(code) ?? code).join(", ")
    : null;
}

function gist(message) {
  const values = new Map(message.fields);
  const word = (tag, before = "") =>
    values.has(tag) && before + (meaning(tag, values.get(tag)) ?? values.get(tag));
  const kind = word("150") || word("35") || "unreadable";
  const terms = values.has("32")
    ? [word("32"), word("31", "at "), word("151", "leaves ")]
    : [
        word("54"),
        word("38"),
        word("55"),
        word("65"),
        word("44", "at "),
        word("18"),
        word("9479"),
        word("9690", "ranked "),
        word("9691", "shown "),
      ];
  return [
    kind,
    [word("11"), ...terms, values.has("58") && `(${values.get("58")})`].filter(Boolean).join(" "),
  ];
}

function row(message) {
  const [kind, terms] = gist(message);
  // A badge is in capitals, and a refusal may be about a CompID's small letters.
  const [, fault, cause] = message.fault?.match(/([^:]*)(?:: (.*))?/s) ?? [];
  const utc = message.time.replace(/(....)(..)(..)-(.*)/, "$1-$2-$3T$4Z");
  return el(
    "button.message",
    item(message.id, { "aria-current": message.id === selected?.id }),
    el("time.hint", { title: "New York time" }, CLOCK.format(new Date(utc))),
    el(`span.direction.${message.direction}`, message.direction),
    el(
      "span.session.hint",
      { title: message.session },
      message.session
        .replace(/^FIX[^:]*:/, "")
        .replace("->", message.direction === "in" ? " → " : " ← "),
    ),
    el(
      "span.gist",
      fault && el("span.badge.alarm", fault),
      " ",
      el("b", kind),
      " ",
      cause ? `${terms} (${cause})` : terms,
    ),
  );
}

function fields(message) {
  return table(
    ["Tag", "Name", "Value"],
    message.fields.map(([tag, value]) => {
      const words = meaning(tag, value);
      return el(
        "tr",
        el("td.hint", tag),
        el("td", /^\d+$/.test(tag) && tags[tag]?.name),
        el("td.value", el("code", value), words && el("span.hint", ` ${words}`)),
      );
    }),
  );
}

list($("message-list"), ({ item: id }) => {
  const chosen = view?.messages.find((message) => message.id === Number(id));
  selected = chosen?.id === selected?.id ? null : chosen;
  draw();
});

// While the tab was hidden, the exchange may have started again and numbered them anew.
document.addEventListener("visibilitychange", () => filter.paused.checked || forgetMessages());
$("filter").addEventListener("submit", (event) => event.preventDefault());
$("filter").addEventListener("input", ({ target }) => {
  if (target !== filter.paused) forgetMessages();
  refreshSoon();
});
