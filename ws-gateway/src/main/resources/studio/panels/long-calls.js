/** @import { Connection } from '../connection.js' */
import { button, h } from '../dom.js';

/** @typedef {{ id: number, stage: string, done?: number }} Progress */

/** A line for the calls that have run for a second. It shows the oldest that is at work, and cancels them all. @param {Connection} connection */
export function longCalls(connection) {
  /** @type {Map<number, Progress>} */
  const calls = new Map();
  const stage = h('span', { role: 'status' });
  const bar = h('progress', { 'aria-label': 'Progress' });
  const cancel = button('Cancel', () => [...calls.keys()].forEach((id) => connection.cancel(id)));
  const element = h('div', { className: 'long-calls', hidden: true }, stage, bar, cancel);

  function render() {
    const all = [...calls.values()];
    const shown = all.find((call) => call.stage !== 'waiting') ?? all[0];
    element.hidden = !shown;
    if (!shown) return;
    const more = all.length > 1 ? `, and ${all.length - 1} more` : '';
    stage.textContent = `${shown.stage[0].toUpperCase()}${shown.stage.slice(1)}${more}`;
    if (shown.done === undefined) bar.removeAttribute('value');
    else bar.value = shown.done;
  }

  connection.on('progress', (/** @type {Progress} */ progress) => {
    // A file's transfer has a text as its id, and a dialog of its own.
    if (typeof progress.id === 'number') calls.set(progress.id, progress);
    render();
  });
  connection.on('answered', (id) => calls.delete(id) && render());
  connection.on('state', () => (calls.clear(), render()));
  return element;
}
