// Building and updating elements. A string only ever becomes a text node or an attribute's value.

export const $ = (id) => document.getElementById(id);
export const grouped = (number) => number.toLocaleString("en-US");
export const spaced = (name) => name.replaceAll("_", " ");

const present = (children) => children.flat(Infinity).filter((child) => child || child === 0);

/** `el("td.price", {title: "x"}, "10.05")`. Attributes are optional; falsy children are left out. */
export function el(selector, ...children) {
  const [tag, ...classes] = selector.split(".");
  const node = document.createElement(tag);
  if (classes.length) node.className = classes.join(" ").trim();
  if (children[0]?.constructor === Object) {
    for (const [name, value] of Object.entries(children.shift())) {
      if (value != null) node.setAttribute(name, value);
    }
  }
  node.append(...present(children));
  return node;
}

export const empty = (title, ...words) =>
  el(
    "div.empty",
    el("strong", title),
    words.map((each) => el("p", each)),
  );

export const table = (headings, rows) =>
  el(
    "table.list",
    el(
      "thead",
      el(
        "tr",
        headings.map((text) => el("th", { scope: "col" }, text)),
      ),
    ),
    el("tbody", rows),
  );

export const options = (pairs) =>
  pairs.map(([value, text]) => el("option", { value, "data-key": value }, text));

/**
 * Make `parent` hold `children`, changing only what differs, so that a refresh leaves scroll,
 * selected text and a click in progress alone. `data-key` names a node among its siblings;
 * `data-item` names a button that keeps the focus wherever it moves.
 */
export function render(parent, ...children) {
  const focused = parent.contains(document.activeElement) ? document.activeElement : null;
  patch(parent, [...el("div", children).childNodes]);
  if (focused && focused !== document.activeElement) {
    const same = items(parent).find((item) => item.dataset.item === focused.dataset.item);
    (same ?? parent).focus({ preventScroll: true });
  }
}

function patch(parent, wanted) {
  const keyOf = (node, index) => `${node.nodeName} ${node.dataset?.key ?? `#${index}`}`;
  const old = new Map([...parent.childNodes].map((node, index) => [keyOf(node, index), node]));
  const nodes = wanted.map((node, index) => {
    const kept = old.get(keyOf(node, index));
    old.delete(keyOf(node, index));
    return kept ? update(kept, node) : node;
  });
  const staying = new Set(nodes);
  for (const node of [...parent.childNodes]) if (!staying.has(node)) node.remove();
  let next = parent.firstChild;
  for (const node of nodes) {
    if (node === next) next = next.nextSibling;
    else parent.insertBefore(node, next);
  }
}

function update(node, wanted) {
  if (node.isEqualNode(wanted)) return node;
  if (node.nodeType === Node.TEXT_NODE) {
    node.data = wanted.data;
    return node;
  }
  for (const name of node.getAttributeNames())
    if (!wanted.hasAttribute(name)) node.removeAttribute(name);
  for (const { name, value } of wanted.attributes)
    if (node.getAttribute(name) !== value) node.setAttribute(name, value);
  patch(node, [...wanted.childNodes]);
  return node;
}

const items = (parent) => [...parent.querySelectorAll("[data-item]")];

/** The attributes of a button in a `list`. */
export const item = (name, more) => ({
  "data-item": name,
  "data-key": name,
  tabindex: -1,
  ...more,
});

/** A pane that is one tab stop, however many items it has: the arrow keys move among them. */
export function list(pane, onChoose) {
  pane.addEventListener("click", (event) => {
    const chosen = event.target.closest("[data-item]");
    if (chosen) onChoose(chosen.dataset);
  });
  pane.addEventListener("keydown", (event) => {
    const all = items(pane);
    const at = all.indexOf(document.activeElement);
    const entry = Math.max(
      0,
      all.findIndex((each) => each.ariaCurrent === "true"),
    );
    const to = { ArrowDown: at + 1, ArrowUp: at - 1, Home: 0, End: all.length - 1 }[event.key];
    const target = all[at < 0 && event.key.startsWith("Arrow") ? entry : to];
    if (to === undefined || !target) return;
    event.preventDefault();
    target.focus();
  });
}

/** Show in `output` what `action` returns, or why it failed. */
export async function report(output, action) {
  try {
    output.textContent = (await action()) ?? "";
    output.className = "";
  } catch (error) {
    output.textContent = error.message;
    output.className = "bad";
  }
}

export const orderItem = (order, label, selectedId) =>
  item(order.order_id, {
    "aria-label": label,
    title: label,
    "aria-current": order.order_id === selectedId,
  });
