// The selected order's history, in the words of `fixgw explain`.

import { call, get, orRefusal, path } from "./api.js";
import { $, el, empty, grouped, render, report } from "./dom.js";
import { showMessagesOf } from "./messages.js";
import { change, refreshSoon, state } from "./state.js";

const pane = $("history");
const outcome = $("history-outcome");
let announced = null;
let found = [];

export async function refreshHistory() {
  const { order } = state;
  if (!order) {
    outcome.textContent = "";
    return render(
      pane,
      empty(
        "No order is selected",
        "Choose one on the ladder to see why it sits where it does, or find any recent order by its ClOrdID.",
      ),
    );
  }
  const { cl_ord_id, firm, venue, order_id } = order;
  const reply = await orRefusal(get("/history", { cl_ord_id, firm, venue }));
  if (order !== state.order) return;
  found = reply.refusal ? [] : reply.filter((each) => !order_id || each.order_id === order_id);
  if (!found.length && order_id) return change({ order: null }); // the exchange has been reset
  render(
    pane,
    found.length
      ? found.map(story)
      : empty(
          `No order is called ${cl_ord_id}`,
          "A rejected order has no history: look for it under FIX messages.",
        ),
  );
  if (order !== announced) {
    // For a screen reader, whose focus is still on the ladder.
    outcome.className = "unseen";
    outcome.textContent = `${cl_ord_id}: ${found[0]?.steps.at(-1).text ?? "no such order"}`;
    announced = order;
  }
}

function story(order) {
  const button = (action, words) =>
    el("button", { "data-action": action, value: order.order_id }, words);
  return el(
    "article",
    { "data-key": order.order_id },
    el(
      "h3",
      el("span.name", order.cl_ord_id),
      el("span.hint", order.leaves ? `${grouped(order.leaves)} open` : "done"),
    ),
    el("p", order.order),
    el("p.hint", `${order.firm} on ${order.venue}, OrderID ${order.order_id}`),
    el("ol.timeline", order.steps.map(step)),
    el(
      "div.fields",
      order.leaves > 0 && button("fill", "Fill it"),
      order.leaves > 1 && button("fill-half", "Fill half"),
      !state.order.desk && button("messages", "Its FIX messages"),
      state.order.desk && order.leaves > 0 && button("cancel", "Cancel it"),
    ),
  );
}

function step({ time, text, rule }) {
  const words = rule ? text.slice(0, -` (${rule})`.length) : text;
  const [, what, why] = words.match(/(.*?)(: .*)?$/s);
  return el(
    "li",
    el("p", el("b", what), why),
    el(
      "p.hint",
      el("time", { datetime: time, title: "New York time" }, time.slice(11, 23)),
      rule && el("cite", rule),
    ),
  );
}

pane.addEventListener("click", ({ target }) => {
  if (target.dataset.action === "messages") showMessagesOf(target.value);
  const { action } = target.dataset;
  const order = found.find((each) => each.order_id === target.value);
  if (!order || action === "messages") return;
  const { venue, firm, cl_ord_id, order_id, leaves } = order;
  const quantity = action === "fill-half" ? Math.floor(leaves / 2) : null;
  report(outcome, async () => {
    if (action === "cancel") await call("DELETE", path("orders", venue, firm, cl_ord_id));
    // By OrderID, since a browser would take a ClOrdID of `..` out of the path.
    else await call("POST", path("orders", venue, firm, order_id, "fill"), { order_id, quantity });
    refreshSoon();
  });
});

$("find").addEventListener("submit", (event) => {
  event.preventDefault();
  change({ order: { cl_ord_id: event.target.elements.name.value } });
});
