/** @import { Json } from '../types.js' */
import { h, parseNumber } from '../dom.js';

/** @type {Record<string, string>} */
const LABELS = {
  r: 'Radius',
  h: 'Height',
  r1: 'Base radius',
  r2: 'Top radius',
  translate: 'Position',
  rotate: 'Turn, °',
  angle: 'Angle, °',
  major: 'Ring radius',
  minor: 'Tube radius',
};
const WORDS = ['type', 'op', 'id', 'family', 'face', 'edge', 'vertex', 'added', 'removed'];
const TEXTS = ['solid', 'name', 'as', 'parent', 'colour', 'material'];
const MOST_ROWS = 40;

/** Inputs for all the numbers in a JSON value, which they change in place. */
export class Fields {
  element = h('div', { className: 'fields' });
  isTouched = false;
  /** @type {Map<string, HTMLInputElement>} */
  #inputs = new Map();

  /** @param {Json} value @param {boolean} isEditable @param {() => void} onInput */
  constructor(value, isEditable, onInput = () => {}, hasOwnNames = false) {
    this.hasOwnNames = hasOwnNames;
    this.isEditable = isEditable;
    this.onInput = onInput;
    this.#walk(value, '', '');
  }

  /** Points at the input that a refusal names. @param {string} path */
  blame(path) {
    const [, input] = [...this.#inputs].find(([own]) => path.endsWith(own)) ?? [];
    input?.setAttribute('aria-invalid', 'true');
    input?.focus();
  }

  /** @param {any} value @param {string} path @param {string} label */
  #walk(value, path, label) {
    if (this.element.childElementCount >= MOST_ROWS) return;
    if (Array.isArray(value) && value.every((item) => typeof item !== 'object')) {
      if (value.length <= 4)
        this.#row(
          label,
          value.map((_, i) => this.#input(value, i, path, `${label} ${'xyzw'[i]}`)),
        );
    } else if (Array.isArray(value)) {
      value.forEach((item, i) =>
        this.#walk(item, `${path}/${i}`, value.length > 1 && Array.isArray(item) ? `${label} ${i + 1}` : label),
      );
    } else {
      if (value.type && path.includes('/of/')) this.element.append(h('h4', {}, value.type));
      for (const [key, item] of Object.entries(value).filter(([name]) => this.hasOwnNames || !WORDS.includes(name))) {
        const name = this.hasOwnNames ? key : (LABELS[key] ?? key[0].toUpperCase() + key.slice(1));
        if (typeof item !== 'object') this.#row(name, [this.#input(value, key, path, name)]);
        else if (item) this.#walk(item, `${path}/${key}`, name);
      }
    }
  }

  /** @param {string} label @param {HTMLInputElement[]} inputs */
  #row(label, inputs) {
    this.element.append(h('div', { className: 'field' }, h('span', {}, label), ...inputs));
  }

  /** @param {any} owner @param {string | number} key @param {string} path @param {string} label */
  #input(owner, key, path, label) {
    const isFlag = typeof owner[key] === 'boolean';
    const kind = isFlag
      ? { type: 'checkbox', checked: owner[key] }
      : { value: String(owner[key]), autocomplete: 'off', spellcheck: false, required: true };
    const input = h('input', {
      ...kind,
      disabled: !this.isEditable,
      'aria-label': label,
      'data-key': `${path}/${key}`,
    });
    if (key === 'colour' && !this.hasOwnNames) input.type = 'color';
    input.oninput = () => {
      const number = !this.hasOwnNames && TEXTS.includes(`${key}`) ? NaN : parseNumber(input.value);
      owner[key] = isFlag ? input.checked : Number.isNaN(number) ? input.value : number;
      input.removeAttribute('aria-invalid');
      this.isTouched = true;
      this.onInput();
    };
    this.#inputs.set(`${path}/${key}`, input);
    return input;
  }
}
