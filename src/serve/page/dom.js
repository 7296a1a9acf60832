// Finding and making elements. Strings become text nodes everywhere but in `setMarkup`.

/**
 * @template {Element} T
 * @param {string} id
 * @param {new () => T} type
 */
export function find(id, type) {
  const found = document.getElementById(id);
  if (!(found instanceof type)) throw new Error(`the page has no ${type.name} called ${id}`);
  return found;
}

/** @param {string} id */
export const part = (id) => find(id, HTMLElement);

/** @param {string} id */
export const button = (id) => find(id, HTMLButtonElement);

/**
 * @template {Element} T
 * @param {T} element
 * @param {Record<string, string | number>} attributes
 * @param {(Node | string)[]} children
 */
function fill(element, attributes, children) {
  for (const [name, value] of Object.entries(attributes)) element.setAttribute(name, String(value));
  element.append(...children);
  return element;
}

/**
 * @template {keyof HTMLElementTagNameMap} K
 * @param {K} tag
 * @param {Record<string, string | number>} attributes
 * @param {(Node | string)[]} children
 */
export const html = (tag, attributes, ...children) => fill(document.createElement(tag), attributes, children);

/**
 * @param {string} tag
 * @param {Record<string, string | number>} attributes
 * @param {(Node | string)[]} children
 */
export const svg = (tag, attributes, ...children) =>
  fill(document.createElementNS("http://www.w3.org/2000/svg", tag), attributes, children);

/**
 * Only for the server's `markup` fields, in which its templates have escaped all text.
 * @param {Element} element
 * @param {string} markup
 */
export function setMarkup(element, markup) {
  // eslint-disable-next-line no-restricted-properties
  element.innerHTML = markup;
}

/**
 * A message, with what it has in backticks set as code.
 * @param {string} message
 */
export const prose = (message) => message.split("`").map((piece, at) => (at % 2 ? html("code", {}, piece) : piece));

/**
 * What went wrong, for the student.
 * @param {unknown} error
 */
export const reason = (error) => (error instanceof Error ? error.message : String(error));

/**
 * Shows a message at the foot of the window, until it is dismissed or the view changes.
 * @param {string} message Empty to clear it.
 */
export function notify(message) {
  part("notice-text").replaceChildren(...prose(message));
  part("notice").hidden = !message;
}

/**
 * Wraps an action so that its failure is shown.
 * @param {() => Promise<unknown>} action
 */
export const reporting = (action) => () => void action().catch((error) => notify(reason(error)));
