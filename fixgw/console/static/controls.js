// The forms that change the exchange.

import { call, path } from "./api.js";
import { shownBook } from "./book.js";
import { $, el, options, render, report, spaced } from "./dom.js";
import { change, refreshSoon, state } from "./state.js";

const DETAILS = {
  count: ["Times", "1"],
  seconds: ["Seconds", "5"],
  jitter: ["Jitter", "0"],
  message: ["Message", "35=B|148=Hello"],
  text: ["Text", ""],
  next_in: ["Next in", ""],
  next_out: ["Next out", ""],
  cl_ord_id: ["ClOrdID, or all", ""],
};
const FAULTS = {
  drop_outbound: ["count"],
  delay_outbound: ["count", "seconds"],
  duplicate_outbound: ["count"],
  corrupt_outbound: ["count"],
  drop_inbound: ["count"],
  silence: ["seconds"],
  disconnect: [],
  logout: ["text"],
  refuse_logon: ["count"],
  set_sequence: ["next_in", "next_out"],
  test_request: ["text"],
  reject_order: ["count"],
  cancel_order: ["cl_ord_id"],
  resend_fill: [],
  latency: ["seconds", "jitter"],
  raw: ["message"],
};
const fault = $("inject").elements;
let faultTargetChosen = false;

export function refreshControls() {
  render($("target"), `${state.symbol} on ${state.venue}`);
  for (const name of ["halted", "short_sale_breaker"]) {
    $("switches").elements[name].setAttribute("aria-pressed", shownBook()?.[name] ?? false);
  }
  const target = ({ venue, firm }) => path("sessions", venue, firm, "faults");
  const targets = new Map(
    state.sessions.map((each) => [target(each), `${each.firm} ${each.venue}`]),
  );
  render(fault.session, options([...targets]));
  const loggedOn = state.sessions.find((each) => each.logged_on);
  const likely = loggedOn ?? state.sessions.find((each) => each.venue === state.venue);
  if (likely && !faultTargetChosen) {
    fault.session.value = target(likely);
    faultTargetChosen = Boolean(loggedOn);
  }
}

/** `action` is given the form's values and the button that sent it, and says what it did. */
function onSubmit(id, action) {
  const form = $(id);
  form.addEventListener("submit", async (event) => {
    event.preventDefault();
    for (const output of $("controls").querySelectorAll("output")) output.textContent = "";
    const values = Object.fromEntries(
      [...new FormData(form)].map(([name, value]) => [name, value.trim()]),
    );
    await report(form.querySelector("output"), () => action(values, event.submitter));
    refreshSoon();
  });
}

onSubmit("set-quote", async ({ bid, ask }) => {
  await call("PUT", path("quotes", state.symbol), { bid: bid || null, ask: ask || null });
  return `${state.symbol} is ${bid || "none"} × ${ask || "none"} away.`;
});

onSubmit("send-order", async ({ side, shares, limit, words }) => {
  const { venue, symbol } = state;
  const price = limit && !/(^|\s)market(\s|$)/i.test(words) ? `at ${limit}` : "";
  const sent = await call("POST", "/orders", {
    venue,
    order: `${side} ${shares} ${symbol} ${price} ${words}`,
  });
  change({ chosen: true, order: { ...sent, venue, firm: "CONTRA", desk: true } });
  return `${sent.cl_ord_id}: ${sent.filled} filled, ${sent.leaves} open.`;
});

onSubmit("set-phase", async ({ phase }) => {
  await call("PUT", "/clock", { phase });
  return `The phase is ${phase.replace("_", "-")}.`;
});

onSubmit("inject", async ({ session, ...body }) => {
  await call(
    "POST",
    session,
    Object.fromEntries(Object.entries(body).filter(([, value]) => value)),
  );
  return `Injected ${spaced(body.kind)} for ${fault.session.selectedOptions[0].text}.`;
});

onSubmit("switches", async (_, button) => {
  if (button.name !== "reset") {
    const on = button.getAttribute("aria-pressed") !== "true";
    await call("PUT", path("symbols", state.symbol), { [button.name]: on });
    return `${button.textContent} is ${on ? "on" : "off"} for ${state.symbol}, on every venue.`;
  }
  if (
    !confirm(
      "Reset the exchange? Every firm's orders, quotes and faults are cleared, and no cancels are sent.",
    )
  )
    return "";
  await call("POST", "/reset");
  dispatchEvent(new Event("exchange-reset"));
  return "The exchange is reset.";
});

function showFaultDetails() {
  $("fault-details").replaceChildren(
    ...FAULTS[fault.kind.value].map((name) =>
      el(
        "label",
        DETAILS[name][0],
        el("input", { name, value: DETAILS[name][1], autocomplete: "off" }),
      ),
    ),
  );
}

render(fault.kind, options(Object.keys(FAULTS).map((kind) => [kind, spaced(kind)])));
fault.kind.addEventListener("change", showFaultDetails);
fault.session.addEventListener("focus", () => (faultTargetChosen = true));
showFaultDetails();
