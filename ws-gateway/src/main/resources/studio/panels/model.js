/** @import { Session } from '../session.js' */
/** @import { Json } from '../types.js' */
/** @import { Solids } from '../view/solids.js' */
import { button, fill, h, problemLine } from '../dom.js';
import { Fields } from './fields.js';

const STEPS = 30;

/** The model's parameters, which are set together as one edit. @param {Session} session */
export function parameters(session) {
  const element = h('section', { 'aria-label': 'Parameters' });
  const problem = problemLine();
  let shown = '';
  session.on('state', () => {
    const { revision, isEditable, state } = session;
    const stored = Object.fromEntries(Object.entries(state.parameters).map(([name, { formula }]) => [name, formula]));
    if (shown === JSON.stringify([stored, isEditable])) return;
    shown = JSON.stringify([stored, isEditable]);
    const typed = { ...stored };
    const form = h(
      'form',
      {},
      new Fields(typed, isEditable, undefined, true).element,
      problem.element,
      isEditable && h('footer', {}, h('button', {}, 'Set')),
    );
    form.onsubmit = (event) => {
      event.preventDefault();
      const edits = Object.entries(typed)
        .filter(([name, value]) => value !== stored[name])
        .map(([name, value]) => ({ op: 'param', name, value }));
      if (edits.length) problem.attempt(() => session.edit(edits, revision));
    };
    fill(element, ...(Object.keys(stored).length ? [h('h3', {}, 'Parameters'), form] : []));
  });
  return element;
}

/** Finds clashes, and plays each motion with its clashes in red. @param {Session} session @param {Solids} solids */
export function clashes(session, solids) {
  const element = h('section', { 'aria-label': 'Clashes' });
  const problem = problemLine();
  const verdict = h('p', { className: 'hint', role: 'status' });
  /** @param {string} [motion] */
  async function play(motion) {
    /** @type {Json[]} */
    const frames = (await session.call('clashes', { motion, steps: STEPS })).frames;
    const first = frames.find((frame) => frame.clashes.length);
    const pairs = first?.clashes
      .slice(0, 5)
      .map((/** @type {string[]} */ pair) => pair.join(' and '))
      .join('; ');
    verdict.textContent = first
      ? `${pairs} clash${motion ? `, first at ${Number(first.time.toPrecision(3))} s` : ''}.`
      : 'Nothing clashes.';
    for (const frame of frames) {
      solids.show(frame.placements, frame.clashes.flat());
      await new Promise((done) => setTimeout(done, (1000 * (frames[frames.length - 1].time - frames[0].time)) / STEPS));
    }
    if (motion) solids.show();
  }
  session.on('state', () => {
    const motions = Object.keys(session.state.motions).map((name) =>
      button(`Play ${name}`, () => problem.attempt(() => play(name))),
    );
    const isWorthIt =
      session.pinned === null &&
      (session.solids.size + Object.keys(session.state.assembly).length > 1 || motions.length > 0);
    verdict.textContent = '';
    fill(
      element,
      ...(isWorthIt
        ? [
            h(
              'div',
              { className: 'row wrap' },
              button('Find clashes', () => problem.attempt(() => play())),
              ...motions,
            ),
            verdict,
            problem.element,
          ]
        : []),
    );
  });
  return element;
}
