// The tabs under the ladder.

import { $ } from "./dom.js";
import { refreshSoon } from "./state.js";

const tabs = [...document.querySelectorAll("[role=tab]")];
const panelOf = (tab) => tab.getAttribute("aria-controls");
let shown;

export const shownTab = () => shown;

export function showTab(name) {
  shown = name;
  for (const tab of tabs) {
    const on = panelOf(tab) === name;
    tab.setAttribute("aria-selected", on);
    tab.tabIndex = on ? 0 : -1;
    $(panelOf(tab)).hidden = !on;
  }
  refreshSoon();
}

tabs.forEach((tab, index) => {
  tab.addEventListener("click", () => showTab(panelOf(tab)));
  tab.addEventListener("keydown", (event) => {
    const step = { ArrowRight: 1, ArrowLeft: -1 }[event.key];
    if (!step) return;
    const next = tabs.at((index + step) % tabs.length);
    next.focus();
    next.click();
  });
});

showTab("messages");
