/** Named events, with plain arguments. */
export class Emitter {
  /** @type {Map<string, Set<(value: any) => unknown>>} */
  #listeners = new Map();

  /** Returns what ends the listening. @param {string} names with spaces between @param {(value: any) => unknown} listener */
  on(names, listener) {
    for (const name of names.split(' '))
      this.#listeners.set(name, (this.#listeners.get(name) ?? new Set()).add(listener));
    return () => this.#listeners.forEach((listeners) => listeners.delete(listener));
  }

  /** @param {string} name @param {unknown} [value] */
  emit(name, value) {
    [...(this.#listeners.get(name) ?? [])].forEach((listener) => listener(value));
  }
}
