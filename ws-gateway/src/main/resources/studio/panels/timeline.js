/** @import { Session } from '../session.js' */
/** @import { Entry } from '../types.js' */
/** @import { Solids } from '../view/solids.js' */
import { avatar } from '../chrome.js';
import { button, fill, h, problemLine } from '../dom.js';
import { fork, merge, nameVersion, showOperators } from './branches.js';
import { comparison } from './comparison.js';

const PLAY_MS = 450;
const CARDS = 60;

/** @param {Entry} entry */
function summary({ kind, edits, detail, reverts, skipped, solids }) {
  if (kind === 'name') return `“${detail.name}” names ${detail.revision}`;
  if (kind === 'restore') return `restore ${detail.revision}`;
  if (kind === 'merge') return `merge ${detail.source}`;
  if (kind !== 'edit') return `${kind} ${reverts}${skipped ? ', skipped' : ''}`;
  const [first] = edits;
  if (!first) return `change ${solids.join(', ')}`;
  return `${first.op} ${first.shape && first.op !== 'set' ? first.shape.type : (first.id ?? first.name ?? first.solid)}${edits.length > 1 ? ` and ${edits.length - 1} more` : ''}`;
}

/** @param {Session} session @param {Solids} solids */
function playButton(session, solids) {
  let timer = 0;
  let isPlaying = false;
  const element = button('Play', () => {
    isPlaying = !isPlaying;
    if (isPlaying) session.pin(session.pinned === null ? 0 : session.pinned + 1);
    else advance();
  });
  function advance() {
    clearTimeout(timer);
    isPlaying &&= session.pinned !== null;
    element.textContent = isPlaying ? 'Pause' : 'Play';
    if (isPlaying) timer = setTimeout(() => session.pin(session.revision + 1), PLAY_MS);
  }
  solids.on('drawn', advance);
  return element;
}

/** Who did what, and the way to any revision. @param {Session} session @param {Solids} solids */
export function timeline(session, solids) {
  const problem = problemLine();
  const slider = h('input', {
    type: 'range',
    min: 0,
    'aria-label': 'Revision',
    oninput: () => session.pin(slider.valueAsNumber),
  });
  const place = h('output');
  const cards = h('ol', { className: 'entries' });
  const act = (/** @type {string} */ text, /** @type {(session: Session) => unknown} */ action) =>
    button(text, () => problem.attempt(() => action(session)));
  const latest = button('Back to latest', () => session.pin(null), { className: 'primary' });
  const restore = act('Restore', () =>
    session.change('restore', { revision: session.revision }).then(() => session.pin(null)),
  );
  const loadEarlier = session.background(() => session.loadEarlier());

  /** @param {Entry} entry @param {number} at */
  function card(entry, at) {
    const { revision, author, invitedBy, time, kind } = entry;
    const properties = {
      className: kind,
      title: new Date(time).toLocaleString() + (invitedBy ? `; ${author} was invited by ${invitedBy}` : ''),
      'aria-current': revision === at,
      'data-key': revision,
      onclick: () => session.pin(revision),
    };
    return h(
      'li',
      {},
      h('button', properties, avatar(author), h('span', {}, h('small', {}, `${revision} · ${author}`), summary(entry))),
    );
  }

  session.on('entries', () => {
    const { head, pinned, entries } = session;
    const at = pinned ?? head;
    Object.assign(slider, { max: head, value: at });
    place.textContent = `Revision ${at}${pinned === null ? '' : ` of ${head}`}`;
    latest.hidden = pinned === null;
    restore.hidden = pinned === null || !session.mayEdit;
    if (entries.length && entries[0].revision > Math.max(1, at)) loadEarlier();
    fill(cards, ...entries.filter(({ revision }) => Math.abs(revision - at) <= CARDS).map((entry) => card(entry, at)));
    cards.querySelector('[aria-current=true]')?.scrollIntoView({ block: 'nearest', inline: 'nearest' });
  });
  const mayBranch = session.mayEdit && session.connection.identity.model === null;
  const tools = [
    latest,
    restore,
    ...comparison(session, solids),
    act('Operators', showOperators),
    session.mayEdit && act('Name', nameVersion),
    mayBranch && act('Fork', fork),
    mayBranch && act('Merge', merge),
  ];
  return h(
    'section',
    { className: 'timeline', 'aria-label': 'History' },
    h('div', { className: 'row' }, playButton(session, solids), slider, place, ...tools),
    problem.element,
    cards,
  );
}
