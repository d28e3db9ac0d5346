/** @import { Session } from '../session.js' */
/** @import { Solids } from '../view/solids.js' */
import { button, fill, formatNumber, h } from '../dom.js';
import { ghost } from '../view/faces.js';
import { matrixOf } from '../view/solids.js';

/** Holds one revision, and shows the material between it and whichever is looked at. @param {Session} session @param {Solids} solids */
export function comparison(session, solids) {
  /** @type {number | null} */
  let from = null;
  const element = h('span', { className: 'comparison', role: 'status' });
  const refresh = session.background(async () => {
    const [held, to] = [from, session.revision];
    const found =
      held === null
        ? []
        : Object.values(
            (await session.call('diff', { from: Math.min(held, to), to: Math.max(held, to), with: ['mesh'] })).solids,
          );
    const objects = found.flatMap(({ added, removed, placement }) =>
      [ghost(added.faces, 0x18a548, 0.7), ghost(removed.faces, 0xe03131, 0.7)].map(
        (material) => (material.applyMatrix4(matrixOf(placement)), material),
      ),
    );
    const sum = (/** @type {string} */ kind) =>
      formatNumber(found.reduce((total, solid) => total + solid[kind].volume, 0));
    solids.setLayer('comparison', objects);
    solids.veil('comparison', held === null ? null : 'dim');
    toggle.ariaPressed = String(held !== null);
    if (held === null) fill(element);
    else if (held === to) fill(element, 'Now pick another revision');
    else
      fill(
        element,
        `${Math.min(held, to)} → ${Math.max(held, to)}: `,
        h('b', { className: 'added' }, `+${sum('added')} mm³ `),
        h('b', { className: 'removed' }, `−${sum('removed')} mm³`),
      );
  });
  const toggle = button('Compare', () => ((from = from === null ? session.revision : null), refresh()), {
    title: 'Compare this revision with another',
    'aria-pressed': false,
  });
  session.on('state', () => from !== null && refresh());
  return [element, toggle];
}
