// Steps through a bundled example, one group of control calls at a time.

import { call, get } from "./api.js";
import { $, el, options, render, report } from "./dom.js";
import { change, refreshSoon, state } from "./state.js";
import { showTab } from "./tabs.js";

const GROUPS = {
  filings: "From the rule filings",
  iso: "ISOs",
  orders: "Order handling",
  features: "Venue features",
};
const picker = $("example");
const outcome = $("example-outcome");
let examples = null;
let playing = null; // {example, done}
let queue = Promise.resolve(); // presses are played in turn, however fast they come

export async function loadExamples() {
  if (!examples) {
    examples = await get("/examples");
    const label = ({ group, name, title }) =>
      group === "filings" && /\d/.test(name)
        ? `${name[0].toUpperCase()}${name.slice(1).replace("-", " ")}: ${title}`
        : title;
    picker.replaceChildren(
      ...Object.entries(GROUPS).map(([group, words]) => {
        const labels = new Map(
          examples.filter((each) => each.group === group).map((each) => [each.name, label(each)]),
        );
        return el("optgroup", { label: words }, options([...labels]));
      }),
    );
  }
  draw();
}

/** The picked example as the venue on show files it, if that venue does. */
function picked() {
  const variants = examples.filter((each) => each.name === picker.value);
  return variants.find((each) => each.venue === state.venue) ?? variants[0];
}

const stepsRemain = () => playing !== null && playing.done < playing.example.steps.length;

function draw() {
  if (!examples) return;
  const { example, done } = playing ?? { example: picked() };
  const fed = state.health.feed.state === "running";
  render(
    $("example-about"),
    el("p", el("b", example.title)),
    el("p.hint", example.source),
    fed &&
      el(
        "p.hint",
        `A feed is running. If it quotes ${example.symbol}, it will override the example's quotes.`,
      ),
  );
  render($("example-progress"), playing && `${done} of ${example.steps.length} steps played`);
  render(
    $("example-steps"),
    playing &&
      example.steps.map((step, index) =>
        el(
          index < done ? "li.played" : "li",
          { "aria-current": index === done - 1 ? "step" : null },
          el("p", step.text),
          index === done - 1 && [
            step.expect.map((line) => el("p.expected", line)),
            step.note && el("p.note", step.note),
            step.rule && el("cite", step.rule),
          ],
        ),
      ),
  );
  $("example-next").setAttribute("aria-disabled", !stepsRemain());
  $("example-next").classList.toggle("primary", stepsRemain());
  $("example-start").classList.toggle("primary", !stepsRemain());
}

const send = ({ method, path, body }) => call(method, path, body);

async function start() {
  const example = picked();
  const others = state.sessions.some((each) => each.logged_on);
  if (
    others &&
    !confirm(
      "A FIX session is logged on. Reset the exchange, and drop its orders without a cancel?",
    )
  )
    return;
  await send(example.start);
  playing = { example, done: 0 };
  change({ venue: example.venue, symbol: example.symbol, chosen: true, order: null });
  $("example-next").focus();
}

async function next() {
  if (!stepsRemain()) return;
  const play = playing;
  const step = play.example.steps[play.done];
  for (const each of step.calls) {
    const reply = await send(each).catch((error) => {
      if (!step.refused || error.status !== 422) throw error;
    });
    const { venue, firm } = each.body;
    if (reply?.order_id && venue === state.venue)
      change({ order: { ...reply, venue, firm, desk: true } });
  }
  if (/^(verdict|sweep) /.test(step.text)) showTab("sweeps");
  play.done += 1;
  return [step.text, ...step.expect, step.note].filter(Boolean).join(". ");
}

function onPress(id, action) {
  $(id).addEventListener("click", () => {
    if (!examples) return;
    queue = queue.then(async () => {
      await report(outcome, action);
      outcome.className ||= "unseen"; // the steps show it, but a screen reader must hear it
      draw();
      refreshSoon();
    });
  });
}

function stop() {
  playing = null;
  outcome.textContent = "";
  draw();
}

onPress("example-start", start);
onPress("example-next", next);
picker.addEventListener("change", stop);
addEventListener("exchange-reset", stop);
