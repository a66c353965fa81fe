// Which rows a ladder has. Prices are whole numbers of $0.0001, as in the engine.

const DOLLAR = 10_000;
const CENT = 100;
const LONGEST_RUN = 6; // empty ticks that are drawn; a longer run folds into one row
const MARGIN = 2; // empty ticks above and below

export function parsePrice(text) {
  const [dollars, fraction] = text.split(".");
  return Number(dollars + fraction.padEnd(4, "0"));
}

export function formatPrice(price) {
  const digits = String(price).padStart(5, "0");
  return `${digits.slice(0, -4)}.${digits.slice(-4).replace(/0{1,2}$/, "")}`;
}

const tickBelow = (price) => (price <= DOLLAR ? price - 1 : Math.ceil(price / CENT) * CENT - CENT);
const tickAbove = (price) => (price < DOLLAR ? price + 1 : Math.floor(price / CENT) * CENT + CENT);

/** From the top: `{price}` for each of `prices` and the ticks near them, `{under, gap}` for a fold. */
export function rungs(prices) {
  const sorted = [...prices].sort((a, b) => b - a);
  const rows = [];
  for (let price = sorted[0]; rows.length < MARGIN; ) rows.unshift({ price: (price = tickAbove(price)) });
  sorted.forEach((price, index) => {
    const next = sorted[index + 1];
    const run = [];
    for (let tick = tickBelow(price); tick > (next ?? 0) && run.length <= LONGEST_RUN; tick = tickBelow(tick)) {
      run.push({ price: tick });
    }
    rows.push({ price });
    if (next === undefined) rows.push(...run.slice(0, MARGIN));
    else if (run.length > LONGEST_RUN) rows.push({ under: price, gap: price - next });
    else rows.push(...run);
  });
  return rows;
}
