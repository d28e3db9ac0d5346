/** @import { Session } from '../session.js' */
/** @import { Json } from '../types.js' */
import { linkTo } from '../chrome.js';
import { Refusal } from '../connection.js';
import { askName, choice, dialog, fill, h, labelled } from '../dom.js';

const OPERATORS_SHOWN = 500;

/** @param {Session} session */
export function nameVersion(session) {
  const { revision } = session;
  askName(`Name revision ${revision}`, '', 'Name it', (name) => session.change('version.name', { name, revision }));
}

/** @param {Session} session */
export function fork(session) {
  const { revision, model } = session;
  askName(`Fork at revision ${revision}`, `${model} fork`, 'Fork', async (as) => {
    await session.call('model.fork', { as, revision });
    location.href = linkTo(as);
  });
}

/** Each conflict gets a choice, and the merge is then tried again. @param {Session} session */
export async function merge(session) {
  /** @type {Json[]} */
  const models = (await session.call('model.list')).models.filter(
    (/** @type {Json} */ { name }) => name !== session.model,
  );
  if (!models.length) throw new Error('There is no other model to merge. Fork this one first.');
  /** @type {{ solid: string, part: string, take: HTMLSelectElement }[]} */
  let choices = [];
  const conflicts = h('div');
  const source = choice(
    'Source',
    Object.fromEntries(models.map(({ name }) => [name, name])),
    () => ((choices = []), fill(conflicts)),
  );
  dialog(`Merge into ${session.model}`, [labelled('From', source), conflicts], 'Merge', async () => {
    try {
      await session.change('model.merge', {
        source: source.value,
        resolve: choices.map(({ take, ...part }) => ({ ...part, take: take.value })),
      });
    } catch (error) {
      for (const { solid, part } of (error instanceof Refusal && error.data.conflicts) || []) {
        const take = choice(`${solid} ${part}`, { ours: 'Keep ours', theirs: 'Take theirs' });
        choices.push({ solid, part, take });
        conflicts.append(labelled(`${solid}: ${part.replace(/^\//, '')}`, take));
      }
      throw error;
    }
  });
}

/** @param {Session} session */
export async function showOperators(session) {
  const { revision } = session;
  if (revision === 0) throw new Error('Revision 0 changes nothing');
  const { euler } = await (await session.connection.fetch([session.model, 'revisions', `${revision}`])).json();
  const lists = Object.entries(euler).flatMap(([solid, /** @type {Json[]} */ ops]) => [
    h(
      'h3',
      {},
      `${solid}: ${ops.length} operators${ops.length > OPERATORS_SHOWN ? `, the first ${OPERATORS_SHOWN} of them` : ''}`,
    ),
    h(
      'ol',
      { className: 'operators', tabIndex: 0 },
      ...ops.slice(0, OPERATORS_SHOWN).map((/** @type {Json} */ { op, ...fields }) =>
        h(
          'li',
          {},
          h('b', {}, op),
          Object.entries(fields)
            .map(([name, value]) => ` ${name} ${JSON.stringify(value)}`)
            .join(''),
        ),
      ),
    ),
  ]);
  dialog(`Euler operators of revision ${revision}`, lists.length ? lists : [h('p', {}, 'It changed no solid.')]);
}
