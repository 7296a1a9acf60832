// Calls to Nerode, and the little that the browser keeps for itself.

/** @import {Replies} from "./types.js" */

export const UNREACHABLE = 0;
export const CHANGED = 409;

export class Refusal extends Error {
  /**
   * @param {number} status
   * @param {string} message
   */
  constructor(status, message) {
    super(message);
    this.status = status;
  }
}

/**
 * @template {keyof Replies} Name
 * @param {Name} name
 * @param {object} request
 * @returns {Promise<Replies[Name]>}
 */
export async function call(name, request = {}) {
  const headers = { "Content-Type": "application/json" };
  let response, reply;
  try {
    response = await fetch(`/api/${name}`, { method: "POST", headers, body: JSON.stringify(request) });
    reply = await response.json();
  } catch {
    throw new Refusal(UNREACHABLE, "Nerode does not answer. Start `nerode serve` again to carry on.");
  }
  if (!response.ok) throw new Refusal(response.status, reply.error);
  return reply;
}

/**
 * @param {unknown} error
 * @param {number} status
 */
export const isRefusal = (error, status) => error instanceof Refusal && error.status === status;

/**
 * Makes `task` run one at a time. Calls that come meanwhile lead to one more run, which sees the newest state.
 * @param {() => Promise<void>} task
 */
export function serial(task) {
  let isRunning = false;
  let isWanted = false;
  return async () => {
    isWanted = true;
    if (isRunning) return;
    isRunning = true;
    try {
      while (isWanted) {
        isWanted = false;
        await task();
      }
    } finally {
      isRunning = false;
    }
  };
}

/**
 * Returns whether it was kept: a browser may refuse storage, or have none left.
 * @param {string} key
 * @param {object | null} value `null` forgets it.
 */
export function keep(key, value) {
  try {
    if (value) localStorage.setItem(key, JSON.stringify(value));
    else localStorage.removeItem(key);
    return true;
  } catch {
    return false;
  }
}

/**
 * @param {string} key
 * @returns {unknown}
 */
export function recall(key) {
  try {
    return JSON.parse(localStorage.getItem(key) ?? "null");
  } catch {
    return null;
  }
}
