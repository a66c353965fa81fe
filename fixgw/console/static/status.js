// What the page only reports: the exchange's state, its sessions, the audit and a certification.

import { get } from "./api.js";
import { $, el, empty, grouped, render, spaced, table } from "./dom.js";
import { state } from "./state.js";

const LISTED_SWEEPS = 100;
const VERDICTS = { compliant: "good", violation: "alarm" };
const problemsBanner = el("section.banner.bad", {
  id: "problems",
  "aria-label": "Problems of clients",
  "aria-live": "polite",
  tabindex: 0,
  hidden: "",
});
$("certification").after(problemsBanner);
let problems = [];
let dismissed = new Set(); // a problem that happens again has a new time, and so shows again

export async function refreshHealth() {
  const health = (state.health = await get("/health"));
  const facts = {
    Phase: health.phase.replace("_", "-"),
    Rulebook: health.rulebook,
    Venues: health.linked ? "linked" : "not linked",
    "Open orders": grouped(health.open_orders),
    Feed: health.feed.quotes
      ? `${health.feed.state}, ${grouped(health.feed.quotes)} quotes`
      : health.feed.state,
  };
  render(
    $("facts"),
    Object.entries(facts).map(([name, value]) => el("div", el("dt", name), el("dd", value))),
  );
}

export async function refreshSessions() {
  const sessions = (state.sessions = await get("/sessions"));
  const on = sessions.filter((session) => session.logged_on);
  render($("tab-sessions"), "Sessions", on.length > 0 && el("span.count", ` ${on.length} on`));
  const rows = [...on, ...sessions.filter((session) => !session.logged_on)].map((session) =>
    el(
      "tr",
      { "data-key": session.name },
      el(
        "td",
        el(
          session.logged_on ? "span.badge.good" : "span.hint",
          session.logged_on ? "logged on" : "logged out",
        ),
      ),
      [
        session.firm,
        session.comp_id,
        session.venue,
        session.version,
        spaced(session.role),
        session.next_in,
        session.next_out,
      ].map((value) => el("td", value)),
      el(
        "td",
        Object.entries(session.faults)
          .map(([kind, count]) => (kind === "latency" ? kind : `${spaced(kind)} × ${count}`))
          .join(", "),
      ),
    ),
  );
  const headings = [
    "State",
    "SenderCompID",
    "TargetCompID",
    "Venue",
    "Version",
    "Role",
    "Next in",
    "Next out",
    "Faults waiting",
  ];
  render($("sessions"), table(headings, rows));
  problems = await get("/problems");
  showProblems();
}

/** Above the panels, since a client that cannot trade leaves nothing else to look at. */
function showProblems() {
  const shown = problems.filter((problem) => !dismissed.has(JSON.stringify(problem)));
  problemsBanner.hidden = shown.length === 0;
  render(
    problemsBanner,
    el("button", "Dismiss"),
    shown.map(({ client, kind, text, mend }) =>
      el(
        "p",
        el("b", client),
        kind === "refused" ? ` was refused: ${text}.` : `: ${text}.`,
        mend && el("span.mend", `To mend it: ${mend}.`),
      ),
    ),
  );
}

problemsBanner.addEventListener("click", ({ target }) => {
  if (!target.closest("button")) return;
  dismissed = new Set(problems.map((problem) => JSON.stringify(problem)));
  showProblems();
});

export async function refreshSweeps() {
  const sweeps = await get("/audit/sweeps", { limit: LISTED_SWEEPS });
  const rows = sweeps.reverse().map((iso) =>
    el(
      "tr",
      el("td", el(`span.badge.${VERDICTS[iso.verdict] ?? ""}`, iso.verdict)),
      [iso.firm, iso.venue, iso.cl_ord_id, `${spaced(iso.side)} ${iso.symbol} at ${iso.limit}`].map(
        (value) => el("td", value),
      ),
      el(
        "td.value",
        findings(iso).map((words) => el("p", words)),
      ),
    ),
  );
  render(
    $("sweeps"),
    rows.length
      ? table(["Verdict", "Firm", "Venue", "ClOrdID", "ISO", "Finding"], rows)
      : empty(
          "No ISO has come in regular hours",
          "For each one, the audit asks whether its firm swept the better quotes on the other venues.",
        ),
  );
}

function findings(iso) {
  const missed = iso.missed.map(
    ({ venue, size, price, sent }) =>
      `${venue} showed ${grouped(size)} at ${price}; ${sent ? `ISOs for only ${grouped(sent)} were` : "no ISO priced to take it was"} sent there`,
  );
  return iso.feed_quote
    ? [...missed, `the feed quoted ${iso.feed_quote}, at a market that the audit cannot see`]
    : missed;
}

export async function refreshCertification() {
  const step = await get("/certification");
  const banner = $("certification");
  banner.hidden = !step.firm;
  if (banner.hidden) return;
  const lines = step.state === "waiting" ? [step.text].flat() : [];
  render(
    banner,
    el(
      "p",
      el("b", `Certification of ${step.firm}`),
      step.state === "finished"
        ? ` is over: ${step.passed} passed, ${step.failed} failed.`
        : `, case ${step.case_number} of ${step.cases}: ${step.title}`,
    ),
    lines.map((line) => el("p.asked", line)),
  );
}
