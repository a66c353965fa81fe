// The open orders that are on no book, and so have no row on the ladder.

import { el, grouped, orderItem, spaced } from "./dom.js";

export function waitingOrders(book, selectedId) {
  const rest = book.waiting_count - book.waiting.length;
  return [
    el("span.hint", "Off the book"),
    book.waiting.map((order) => chip(order, selectedId)),
    rest > 0 && el("span.hint", `and ${grouped(rest)} older`),
  ];
}

function chip(order, selectedId) {
  const why = { reply_rule: "reply rule", stop: `stop ${order.stop}`, queue: "queued" };
  const limit = order.limit ? ` at ${order.limit}` : "";
  const terms = `${spaced(order.side)} ${grouped(order.leaves)}${limit}`;
  const label = `${order.cl_ord_id} of ${order.firm}, ${terms}, ${why[order.held_by]}`;
  return el(
    `button.order.waiting.${order.side === "buy" ? "buys" : "sells"}`,
    orderItem(order, label, selectedId),
    el(
      "span.line",
      el("span.name", order.cl_ord_id),
      el("b", terms),
      el("span.badge", why[order.held_by]),
    ),
  );
}
