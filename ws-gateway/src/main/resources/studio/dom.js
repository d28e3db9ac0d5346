/** @typedef {Node | string | false | null | undefined} Child */

/**
 * Makes an element. Strings become text, never markup.
 * @template {keyof HTMLElementTagNameMap} T
 * @param {T} tag
 * @param {Record<string, unknown>} properties
 * @param {Child[]} children
 * @returns {HTMLElementTagNameMap[T]}
 */
export function h(tag, properties = {}, ...children) {
  const element = document.createElement(tag);
  for (const [name, value] of Object.entries(properties)) {
    if (name.includes('-') || name === 'role') element.setAttribute(name, String(value));
    else Reflect.set(element, name, value);
  }
  element.append(...children.filter((child) => typeof child === 'string' || child instanceof Node));
  return element;
}

/**
 * Replaces an element's children. The focus stays on the control that has the same data-key.
 * @param {HTMLElement} element
 * @param {Child[]} children
 */
export function fill(element, ...children) {
  const key = element.contains(document.activeElement) ? document.activeElement?.getAttribute('data-key') : null;
  element.replaceChildren(...h('div', {}, ...children).childNodes);
  const same = key ? element.querySelector(`[data-key="${CSS.escape(key)}"]`) : null;
  if (same instanceof HTMLElement) same.focus();
}

/** @param {string} text @param {(event: MouseEvent) => unknown} onclick @param {Record<string, unknown>} more */
export function button(text, onclick, more = {}) {
  return h('button', { type: 'button', onclick, 'data-key': text, ...more }, text);
}

/** @param {string} text @param {Child[]} controls */
export function labelled(text, ...controls) {
  return h('label', { className: 'field' }, h('span', {}, text), ...controls);
}

/** @param {string} label @param {Record<string, string>} options by value @param {(value: string) => unknown} [onchange] */
export function choice(label, options, onchange) {
  const items = Object.entries(options).map(([value, text]) => h('option', { value }, text));
  const select = h('select', { 'aria-label': label, title: label, 'data-key': label }, ...items);
  select.onchange = () => onchange?.(select.value);
  return select;
}

/** Takes a decimal comma too. @param {string} text */
export function parseNumber(text) {
  const plain = text.trim().replace('−', '-').replace(',', '.');
  return /^[+-]?(\d+\.?\d*|\.\d+)(e[+-]?\d+)?$/i.test(plain) ? Number(plain) : NaN;
}

/** @param {number} value */
export function formatNumber(value, digits = 6) {
  return String(Number(value.toPrecision(digits)));
}

/**
 * Runs work one at a time. Calls that come meanwhile make one more run, so it always ends on the latest state.
 * @param {() => Promise<unknown>} work
 */
export function latest(work) {
  let running = false;
  let again = false;
  return async () => {
    again = true;
    if (running) return;
    running = true;
    try {
      while (again) {
        again = false;
        await work();
      }
    } finally {
      running = false;
    }
  };
}

/** A line that shows the failure of whatever is tried through it. */
export function problemLine() {
  const element = h('p', { className: 'problem', role: 'alert' });
  /** @param {() => unknown} work */
  async function attempt(work) {
    element.textContent = '';
    try {
      await work();
      return true;
    } catch (error) {
      element.textContent = error instanceof Error ? error.message : String(error);
      return false;
    }
  }
  return { element, attempt };
}

/**
 * A modal form. It stays open, with the reason, if submitting fails, and also if that gives false.
 * @param {string} title @param {Child[]} body @param {string} [verb] @param {() => unknown} [submit]
 */
export function dialog(title, body, verb, submit) {
  const problem = problemLine();
  const go = h('button', { className: 'primary' }, verb);
  const buttons = h(
    'footer',
    {},
    button(verb ? 'Cancel' : 'Close', () => box.close()),
    verb && go,
  );
  const form = h('form', {}, h('h2', {}, title), ...body, problem.element, buttons);
  /** @type {HTMLDialogElement} */
  const box = h('dialog', { 'aria-label': title, onclose: () => box.remove() }, form);
  form.onsubmit = async (event) => {
    event.preventDefault();
    go.disabled = true;
    await problem.attempt(async () => (await submit?.()) === false || box.close());
    go.disabled = false;
  };
  document.body.append(box);
  box.showModal();
  return box;
}

/** @param {string} title @param {string} value @param {string} verb @param {(name: string) => unknown} submit */
export function askName(title, value, verb, submit) {
  const name = h('input', { value, required: true, maxLength: 200 });
  dialog(title, [labelled('Name', name)], verb, () => submit(name.value.trim()));
  name.select();
}

/** @param {string} wanted @param {string[]} taken */
export function freeName(wanted, taken) {
  let name = wanted;
  for (let n = 2; taken.includes(name); n++) name = `${wanted} ${n}`;
  return name;
}
