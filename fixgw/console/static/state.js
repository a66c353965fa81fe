// What the panels share, and the one loop that refreshes them.

const PAUSE_MS = 500;

export const state = {
  venue: "EDGA",
  symbol: "ABC",
  chosen: false, // until the user picks a book, the page finds one that has something in it
  order: null, // the one whose history is shown: {cl_ord_id, and if known venue, firm, order_id}
  health: null,
  sessions: [],
};

let due = false;
let wake = () => {};

/** Refresh now, or as soon as the refresh under way is over. */
export function refreshSoon() {
  due = true;
  wake();
}

export function change(values) {
  Object.assign(state, values);
  refreshSoon();
}

/** The pause starts when a refresh ends, so a slow exchange is asked less often, never more. */
export async function keepRefreshing(refresh) {
  document.addEventListener("visibilitychange", refreshSoon);
  for (;;) {
    due = false;
    const again = !document.hidden && (await refresh());
    if (due) continue;
    await new Promise((resolve) => {
      wake = resolve;
      if (again) setTimeout(resolve, PAUSE_MS);
    });
  }
}
