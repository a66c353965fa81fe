// Draws a book as a ladder: each order at its ranked price, bids on the left.

import { el, grouped, item, orderItem, spaced } from "./dom.js";
import { formatPrice, parsePrice, rungs } from "./prices.js";

const SIDES = { bids: "bid", asks: "offer" };
const DEAR = parsePrice("1000.00"); // from here on, prices need a wider column
let top = null; // the highest price last drawn

/** The table, or null if the book has neither an order nor a quote. */
export function ladder(book, selectedId, openPrice) {
  const marked = [book.bids, book.asks].flatMap((side) => [
    side.away,
    side.iso_level,
    side.band,
    side.protected,
    ...side.levels.flatMap((level) => [
      level.price,
      ...level.orders.map((order) => order.displayed),
    ]),
  ]);
  const prices = new Set(marked.filter(Boolean).map(parsePrice));
  if (!prices.size) return null;
  const wanted = rungs(prices, top);
  top = wanted[0].price;
  // Past the last level that was fetched, an empty row would claim that nothing rests there.
  const edge = (side, none) => (side.deeper ? parsePrice(side.levels.at(-1).price) : none);
  const [low, high] = [edge(book.bids, 0), edge(book.asks, Infinity)];
  const known = wanted.filter(
    ({ price, gap }) => gap || prices.has(price) || (low < price && price < high),
  );
  const rows = known.map(({ price, under, gap }) =>
    gap
      ? fold(under, `${formatPrice(gap)} apart`)
      : rung(book, formatPrice(price), selectedId, openPrice),
  );
  const heading = (kind, text) => el(`th.${kind}`, { scope: "col" }, text);
  return el(
    top < DEAR ? "table.ladder" : "table.ladder.dear",
    el(
      "thead",
      el(
        "tr",
        heading("bids", "Bids"),
        heading("shares", "Shares"),
        heading("price", "Price"),
        heading("shares", "Shares"),
        heading("asks", "Offers"),
      ),
    ),
    el(
      "tbody",
      book.asks.deeper &&
        fold("asks", `offers above ${book.asks.levels.at(-1).price} are left out`),
      rows,
      book.bids.deeper && fold("bids", `bids below ${book.bids.levels.at(-1).price} are left out`),
    ),
  );
}

const fold = (key, words) =>
  el("tr.fold", { "data-key": `fold ${key}` }, el("td", { colspan: 5 }, words));

function rung(book, price, selectedId, openPrice) {
  const [bids, asks] = Object.keys(SIDES).map((name) => {
    const side = book[name];
    const level = side.levels.find((each) => each.price === price);
    const flag = (kind, words) => el(`span.flag.${kind}`, { "data-key": kind }, words);
    return [
      el(
        `td.${name}`,
        side.away === price && flag("away", `Away ${SIDES[name]}`),
        side.iso_level === price && flag("level", "ISO level open"),
        side.band === price && flag("band", `${name === "bids" ? "Upper" : "Lower"} band`),
        side.protected === price &&
          flag("protected", `Protected ${SIDES[name]} for ${grouped(side.protected_size)}`),
        level?.orders.map((order) => chip(order, name, selectedId)),
        level && overflow(level, name, openPrice),
        shadow(side, price),
      ),
      el("td.shares", level?.shares && grouped(level.shares)),
    ];
  });
  const away = book.bids.away === price || book.asks.away === price;
  const [, cents, finer] = price.match(/(.*\...)(.*)/);
  return el(
    away ? "tr.quoted" : "tr",
    { "data-key": price, "data-price": price },
    bids,
    el("th.price", { scope: "row" }, cents, el("span", finer)),
    asks.reverse(),
  );
}

const isSlid = (order) => order.displayed !== null && order.displayed !== order.ranked;

function chip(order, side, selectedId) {
  const hidden = order.displayed === null;
  const badges = [
    order.peg ? ["peg", `${spaced(order.peg)} peg`] : hidden && ["hidden", "hidden"],
    isSlid(order) && ["slid", "slid"],
    order.reserve && ["reserve", "reserve"],
    order.iso && ["iso", "ISO"],
    order.side.startsWith("short") && ["short", spaced(order.side)],
  ].filter(Boolean);
  const part = order.reserve ? `${grouped(order.leaves - order.reserve)} ` : "";
  const prices = [
    hidden ? "not shown" : `${part}shown at ${order.displayed}`,
    order.limit ? `limit ${order.limit}` : "no limit",
  ];
  const label = [
    `${SIDES[side]} ${order.cl_ord_id} of ${order.firm}`,
    `${order.leaves} ranked at ${order.ranked}`,
    ...badges.map(([, words]) => words),
    ...prices,
  ].join(", ");
  return el(
    `button.order.${hidden ? "hidden" : isSlid(order) ? "slid" : "lit"}`,
    orderItem(order, label, selectedId),
    el(
      "span.line",
      el("b", grouped(order.leaves)),
      el("span.name", order.cl_ord_id),
      badges.map(([kind, words]) => el(`span.badge.${kind}`, words)),
    ),
    el(
      "span.line.terms",
      el("span.name", order.firm),
      prices.map((words) => el("span", words)),
    ),
  );
}

function overflow(level, side, openPrice) {
  const open = level.price === openPrice;
  const rest = level.count - level.orders.length;
  if (!rest && !open) return null;
  const words = open
    ? `${rest ? `${grouped(rest)} more not listed; ` : ""}show fewer`
    : `and ${grouped(rest)} more`;
  return el(
    "button.more",
    item(`${side} ${level.price}`, { "data-open": level.price, "aria-expanded": open }),
    words,
  );
}

/** Where the market sees the slid orders that are ranked at a better price. */
function shadow(side, price) {
  const slid = side.levels
    .flatMap((level) => level.orders)
    .filter((order) => isSlid(order) && order.displayed === price);
  if (!slid.length) return null;
  return el(
    "span.shadow",
    { "data-key": "shadow" },
    `${slid.length > 1 ? "slid orders are" : `${slid[0].cl_ord_id} is`} shown here`,
  );
}
