// Which rows a ladder has. Prices are whole numbers of $0.0001, as in the engine.

const DOLLAR = 10_000;
const CENT = 100;
const LONGEST_RUN = 6; // empty ticks that are drawn; a longer run folds into one row
const MARGIN = 4; // empty ticks above and below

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

/** Up to `count` ticks from `price` by `step`, short of `end`. */
function ticks(price, step, count, end = 0) {
  const rows = [];
  for (let tick = step(price); tick > end && rows.length < count; tick = step(tick))
    rows.push({ price: tick });
  return rows;
}

/**
 * From the top: `{price}` for each of `prices` and the ticks near them, `{under, gap}` for a fold.
 * The ladder starts at `top` again if that is near, so that it is the orders that are seen to move.
 */
export function rungs(prices, top) {
  const sorted = [...prices].sort((a, b) => b - a);
  const above = ticks(sorted[0], tickAbove, 2 * MARGIN);
  const rows = above
    .slice(0, above.findIndex(({ price }) => price === top) + 1 || MARGIN)
    .reverse();
  sorted.forEach((price, index) => {
    const next = sorted[index + 1];
    const run = ticks(price, tickBelow, next ? LONGEST_RUN + 1 : MARGIN, next);
    rows.push(
      { price },
      ...(run.length > LONGEST_RUN ? [{ under: price, gap: price - next }] : run),
    );
  });
  return rows;
}
