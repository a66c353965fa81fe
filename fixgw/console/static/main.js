// Starts the page, and tells whether the exchange answers.

import { ApiError, hasToken, setToken, takeTokenFromAddress } from "./api.js";
import { refreshBook } from "./book.js";
import { refreshControls } from "./controls.js";
import { $, render } from "./dom.js";
import { loadExamples } from "./examples.js";
import { refreshHistory } from "./history.js";
import { forgetMessages, refreshMessages } from "./messages.js";
import { keepRefreshing, refreshSoon } from "./state.js";
import { refreshCertification, refreshHealth, refreshSessions, refreshSweeps } from "./status.js";
import { shownTab } from "./tabs.js";

const WORDS = { live: "Live", away: "No answer", locked: "Locked" };
const unlock = $("unlock");

/** Returns whether to go on refreshing. */
async function refresh() {
  try {
    await refreshHealth();
    await refreshBook();
    await refreshHistory();
    await refreshSessions();
    await refreshCertification();
    refreshControls();
    if (shownTab() === "messages") await refreshMessages();
    if (shownTab() === "sweeps") await refreshSweeps();
    show("live");
    await loadExamples();
  } catch (error) {
    if (!(error instanceof ApiError)) reportError(error);
    else if (error.status === 401) return askForToken();
    else {
      forgetMessages(); // an exchange that starts again numbers them anew
      show("away");
    }
  }
  return true;
}

function show(connection) {
  document.body.dataset.connection = connection;
  render($("connection"), WORDS[connection]);
  $("away").hidden = connection !== "away";
  unlock.hidden = connection !== "locked";
  document.querySelector("main").hidden = connection === "locked";
}

function askForToken() {
  show("locked");
  unlock.querySelector("output").textContent = hasToken() ? "The exchange refused that token." : "";
  unlock.elements.token.focus();
  return false;
}

unlock.addEventListener("submit", (event) => {
  event.preventDefault();
  setToken(unlock.elements.token.value.trim());
  unlock.reset();
  refreshSoon();
});

addEventListener("hashchange", () => {
  takeTokenFromAddress();
  refreshSoon();
});

takeTokenFromAddress();
keepRefreshing(refresh);
