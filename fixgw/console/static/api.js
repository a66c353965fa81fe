// Calls to the control API, and the token that goes with them.

const TIMEOUT_MS = 10_000;
const TOKEN = "fixgw-token";

/** The exchange refused a call, or did not answer (`status` 0). */
export class ApiError extends Error {
  constructor(message, status) {
    super(message);
    this.status = status;
  }
}

export const hasToken = () => sessionStorage.getItem(TOKEN) !== null;
export const setToken = (token) => sessionStorage.setItem(TOKEN, token);

/** Take `#token=...` from the address, and keep it out of the address bar and of bookmarks. */
export function takeTokenFromAddress() {
  const given = location.hash.match(/^#token=([!-~]+)$/)?.[1];
  if (!given) return;
  setToken(given.replace(/%[2-7][0-9a-f]/gi, decodeURIComponent));
  history.replaceState(null, "", location.pathname);
}

export const path = (...parts) => parts.map((part) => `/${encodeURIComponent(part)}`).join("");

export function get(target, query = {}) {
  const given = new URLSearchParams(Object.entries(query).filter(([, value]) => value));
  return call("GET", `${target}?${given}`);
}

export async function call(method, target, body) {
  let response, reply;
  try {
    // Relative, so that the page also works under a proxy's prefix.
    response = await fetch(`.${target}`, {
      method,
      body: body && JSON.stringify(body),
      headers: hasToken() ? { Authorization: `Bearer ${sessionStorage.getItem(TOKEN)}` } : {},
      cache: "no-store",
      signal: AbortSignal.timeout(TIMEOUT_MS),
    });
    reply = await response.json();
  } catch {
    throw new ApiError("The exchange does not answer.", 0);
  }
  if (!response.ok) throw new ApiError(reply.error, response.status);
  return reply;
}

/** The reply, or `{refusal}` if the exchange found fault with what the user typed. */
export async function orRefusal(request) {
  try {
    return await request;
  } catch (error) {
    if (error.status !== 422 && error.status !== 404) throw error;
    return { refusal: error.message };
  }
}
