/** @import { Session } from '../session.js' */
/** @import { Gizmo } from '../view/gizmo.js' */
/** @import { Inspector } from './inspector.js' */
import { Refusal } from '../connection.js';
import { button, choice, fill, h } from '../dom.js';
import { icon } from '../icons.js';
import { LOCAL, moreCommands } from './commands.js';
import { sketch } from './sketch.js';

const SHAPES = {
  Box: { type: 'box', size: [20, 20, 10] },
  Cylinder: { type: 'cylinder', r: 5, h: 20 },
  Cone: { type: 'cone', r1: 8, r2: 3, h: 15 },
  Sphere: { type: 'sphere', r: 8 },
  Torus: { type: 'torus', major: 12, minor: 3 },
};

/** @param {string} name @param {() => unknown} action */
export function tool(name, action, title = name) {
  return h('button', { type: 'button', className: 'tool', title, onclick: action }, icon(name), name);
}

/** The tools that change a model, and their keys. @param {Session} session @param {Inspector} inspector @param {Gizmo} gizmo */
export function toolbar(session, inspector, gizmo) {
  const problem = h('span', { className: 'problem', role: 'alert' });
  /** @param {string} method */
  async function step(method, skip = false) {
    fill(problem);
    await session.change(method, { skip }).catch((error) => {
      const isConflict = error instanceof Refusal && error.data.kind === 'conflict';
      fill(
        problem,
        error.message.replace('; skip drops this step', ' '),
        isConflict && button('Skip this step', () => step(method, true)),
      );
    });
  }
  const modes = /** @type {const} */ ([
    ['Move', 'translate'],
    ['Turn', 'rotate'],
  ]).map(([name, mode]) => {
    const element = tool(
      name,
      () => {
        gizmo.mode = gizmo.mode === mode ? null : mode;
        modes.forEach((other) => (other.ariaPressed = String(other === element && gizmo.mode !== null)));
        gizmo.onModeChange();
      },
      `${name} the selected feature or solid by dragging`,
    );
    return element;
  });
  const snap = choice(
    'Snapping',
    { '1.0': 'Snap 1 mm, 15°', 0.1: 'Snap 0.1 mm, 15°', '5.0': 'Snap 5 mm, 15°', '0.0': 'No snapping' },
    (value) => gizmo.setSnap(Number(value)),
  );
  const more = choice('More tools', {}, (title) => {
    more.selectedIndex = 0;
    inspector.command(title, moreCommands(session)[title]);
  });
  session.on('state selection', () =>
    fill(
      more,
      ...['More', ...Object.keys(moreCommands(session))].map((value, n) =>
        h('option', { value, hidden: n === 0, selected: n === 0 }, value),
      ),
    ),
  );
  const groups = [
    [
      ...Object.entries(SHAPES).map(([name, shape]) => tool(name, () => inspector.begin(shape))),
      tool('Sketch', () => sketch((shape) => inspector.begin(shape))),
    ],
    [...Object.entries(LOCAL).map(([name, command]) => tool(name, () => inspector.command(name, command))), more],
    [...modes, snap],
    [
      tool('Undo', () => step('undo'), 'Undo your last change (Ctrl+Z)'),
      tool('Redo', () => step('redo'), 'Redo (Ctrl+Shift+Z)'),
    ],
  ];
  const element = h(
    'fieldset',
    { className: 'toolbar', 'aria-label': 'Editing tools' },
    ...groups.map((group) => h('div', { className: 'group' }, ...group)),
    problem,
  );
  session.on('state', () => {
    element.disabled = !session.isEditable;
    fill(problem);
  });
  document.addEventListener('keydown', (event) => {
    const isTyping =
      event.target instanceof HTMLTextAreaElement ||
      (event.target instanceof HTMLInputElement && event.target.type === 'text');
    if (document.querySelector('dialog[open]')) return;
    if (event.key === 'Escape') inspector.cancel();
    if (isTyping || !session.isEditable) return;
    // A face whose feature is not known must not take its whole solid with it.
    const isLoneFace = session.selection?.face && !session.feature && !session.selection.member;
    if (event.key === 'Delete' && !isLoneFace) inspector.removeSelected();
    if ((event.ctrlKey || event.metaKey) && /^[zy]$/i.test(event.key)) {
      event.preventDefault();
      step(event.shiftKey || event.key === 'y' ? 'redo' : 'undo');
    }
  });
  return element;
}
