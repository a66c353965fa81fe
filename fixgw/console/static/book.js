// The ladder's panel: which book it shows, and what stands around the ladder.

import { get, orRefusal, path } from "./api.js";
import { $, el, empty, list, options, render } from "./dom.js";
import { ladder } from "./ladder.js";
import { change, refreshSoon, state } from "./state.js";
import { waitingOrders } from "./waiting.js";

const SUGGESTED_SYMBOLS = 500;
const pane = $("ladder");
const symbolField = $("symbol");
let book = null;
let openPrice = null;
let centredOn = null; // the book that the ladder last scrolled to
let symbolsDue = true;

export const shownBook = () => book;

export async function refreshBook() {
  if (symbolsDue || (!state.chosen && !book?.busy_venues.length && !book?.bids.away))
    await refreshSymbols();
  const { venue, symbol } = state;
  const reply = await orRefusal(get(path("ladder", venue, symbol), { open: openPrice }));
  if (venue !== state.venue || symbol !== state.symbol) return;
  const wasInSight = isMiddleInSight();
  book = reply.refusal ? null : reply;
  if (book && book.symbol !== symbol) change({ symbol: book.symbol }); // its one name
  if (!state.chosen && book?.busy_venues.length) {
    change({ chosen: true, venue: book.busy_venues.includes(venue) ? venue : book.busy_venues[0] });
  }
  const table = book && ladder(book, state.order?.order_id, openPrice);
  render(pane, table ?? (book ? nothingYet() : empty("That is not a symbol", reply.refusal)));
  $("waiting").hidden = !book?.waiting.length;
  render($("waiting"), book && waitingOrders(book, state.order?.order_id));
  render($("quote"), book && summary());
  if (document.activeElement !== symbolField) symbolField.value = state.symbol;
  for (const radio of $("venues").querySelectorAll("input")) {
    radio.checked = radio.value === venue;
    const busy = book?.busy_venues.includes(radio.value) ?? false;
    radio.parentNode.classList.toggle("busy", busy);
    radio.title = busy ? "has orders" : "";
  }
  const shown = table && `${venue} ${state.symbol}`;
  if (shown !== centredOn || (wasInSight && !isMiddleInSight())) centre();
  centredOn = shown;
}

async function refreshSymbols() {
  const symbols = await get("/symbols");
  symbolsDue = false;
  render($("symbols"), options(symbols.slice(0, SUGGESTED_SYMBOLS).map((symbol) => [symbol, ""])));
  if (!state.chosen && symbols.length && !symbols.includes(state.symbol)) state.symbol = symbols[0];
}

function summary() {
  const quote = (name, key) =>
    el(
      "span.prices",
      el("span.hint", `${name} `),
      el("b", `${book.bids[key] ?? "none"} × ${book.asks[key] ?? "none"}`),
    );
  return [
    quote("Away", "away"),
    quote("Protected", "protected"),
    book.round_lot !== 100 && el("span.badge", `Round lot ${book.round_lot}`),
    (book.asks.band || book.bids.band) &&
      el("span.badge", `Bands ${book.asks.band ?? "none"} to ${book.bids.band ?? "none"}`),
    book.halted && el("span.badge.alarm", "Halted"),
    book.short_sale_breaker && el("span.badge.alarm", "Short sale breaker"),
  ];
}

function nothingYet() {
  if (book.waiting.length)
    return empty(`No quote in ${state.symbol}, and its orders on ${state.venue} are off the book`);
  const title = `No quote and no orders in ${state.symbol} on ${state.venue}`;
  if (book.busy_venues.length)
    return empty(title, `There are orders on ${book.busy_venues.join(" and ")}.`);
  return empty(
    title,
    "Start an example to watch orders slide, hide and sweep, one step at a time.",
    "Or set a quote and send an order under Controls. Orders from your own FIX sessions appear here as they rest.",
  );
}

/** How far down the ladder the bids meet the offers, or null. */
function middle() {
  if (!book) return null;
  const inside = [book.bids, book.asks].map((side) => side.levels[0]?.price ?? side.away);
  const rows = inside.map((price) => pane.querySelector(`[data-price="${price}"]`)).filter(Boolean);
  if (!rows.length) return null;
  return (rows[0].offsetTop + rows.at(-1).offsetTop + rows.at(-1).offsetHeight) / 2;
}

function isMiddleInSight() {
  const at = middle();
  return at !== null && pane.scrollTop <= at && at <= pane.scrollTop + pane.clientHeight;
}

function centre() {
  const at = middle();
  if (at !== null) pane.scrollTop = at - pane.clientHeight / 2;
}

list(pane, ({ item, open }) => {
  if (open) {
    openPrice = open === openPrice ? null : open;
    return refreshSoon();
  }
  const resting = [...book.bids.levels, ...book.asks.levels].flatMap((level) => level.orders);
  select(resting, item);
});
list($("waiting"), ({ item }) => select(book.waiting, item));

function select(orders, orderId) {
  change({ order: { ...orders.find((order) => order.order_id === orderId), venue: state.venue } });
}

symbolField.addEventListener("focus", () => {
  symbolsDue = true;
  refreshSoon();
});
symbolField.addEventListener("change", () => {
  change({ symbol: symbolField.value.trim() || state.symbol, chosen: true });
});
$("venues").addEventListener("change", (event) =>
  change({ venue: event.target.value, chosen: true }),
);
$("centre").addEventListener("click", centre);
