/** @import { Session } from '../session.js' */
/** @import { Feature } from '../types.js' */
import { avatar } from '../chrome.js';
import { fill, h } from '../dom.js';

/** @type {Record<string, string>} */
const SIGNS = { add: '+', cut: '−', intersect: '∩' };
const MOST_SHOWN = 200;

/** The solids, with the features of the one in hand. @param {Session} session */
export function featureList(session) {
  const list = h('ul');
  const filter = h('input', {
    type: 'search',
    placeholder: 'Find a feature',
    'aria-label': 'Find a feature',
    oninput: render,
  });

  /** @param {string} solid @param {Feature} [feature] */
  function row(solid, feature) {
    const isIt = (/** @type {any} */ selection) =>
      selection?.solid === solid && !selection.member && selection.feature === feature?.id;
    const others = [...session.people.values()]
      .filter(({ selection }) => isIt(selection))
      .map(({ name }) => avatar(name));
    const sign = feature && h('span', { className: `sign ${feature.op}`, title: feature.op }, SIGNS[feature.op] ?? '◆');
    const properties = {
      className: feature ? 'feature' : 'solid',
      'aria-current': isIt(session.selection),
      'data-key': `${solid}/${feature?.id ?? ''}`,
      onclick: () => session.select({ solid, feature: feature?.id }),
    };
    return h(
      'li',
      {},
      h(
        'button',
        properties,
        sign,
        h(
          'span',
          { className: feature?.broken ? 'name broken' : 'name', title: feature?.broken ?? '' },
          feature?.label ?? feature?.id ?? solid,
        ),
        ...others,
        h('small', {}, feature?.suppressed ? 'suppressed' : feature?.shape?.type),
      ),
    );
  }

  /** @param {string} solid @param {Feature[]} features */
  function rows(solid, features) {
    const found = features.filter(({ id, label = '' }) =>
      `${id} ${label}`.toLowerCase().includes(filter.value.toLowerCase()),
    );
    const shown = found.filter(
      ({ id }, n) => n < MOST_SHOWN / 2 || n >= found.length - MOST_SHOWN / 2 || id === session.selection?.feature,
    );
    return [
      ...shown.map((feature) => row(solid, feature)),
      shown.length < found.length &&
        h('li', { className: 'hint' }, `${found.length - shown.length} more; search to see them`),
    ];
  }

  /** By parent, the groups and the instances that the filter lets through. */
  function membersByParent() {
    /** @type {Map<string | null, [string, string | null][]>} */
    const all = new Map();
    for (const [name, { of, parent }] of Object.entries(session.state.assembly)) {
      if (!all.has(parent)) all.set(parent, []);
      if (of === null || name.toLowerCase().includes(filter.value.toLowerCase())) all.get(parent)?.push([name, of]);
    }
    return all;
  }

  /** The rows within a parent. @param {ReturnType<typeof membersByParent>} all @param {string | null} parent @param {number} depth @returns {HTMLElement[]} */
  function members(all, parent, depth) {
    return (all.get(parent) ?? []).slice(0, MOST_SHOWN).flatMap(([member, of]) => {
      const properties = {
        'aria-current': session.selection?.member === member,
        'data-key': member,
        title: member,
        onclick: () => session.select({ solid: of ?? '', member }),
      };
      const item = h(
        'li',
        {},
        h(
          'button',
          properties,
          h('span', { className: 'name' }, member),
          h('small', {}, of === null ? 'group' : member.startsWith(of) ? '' : of),
        ),
      );
      item.style.paddingLeft = `${depth}em`;
      return [item, ...(of === null ? members(all, member, depth + 1) : [])];
    });
  }

  function render() {
    const all = [...session.solids].flatMap(([solid, { features }]) => [
      row(solid),
      ...(solid === session.solidName ? rows(solid, features) : []),
    ]);
    const assembly = members(membersByParent(), null, 0);
    const features = session.solids.get(session.solidName ?? '')?.features.length ?? 0;
    filter.hidden = !filter.value && Math.max(features, assembly.length) < 20;
    fill(
      list,
      ...all,
      assembly.length > 0 && h('li', {}, h('h4', {}, 'Assembly')),
      ...assembly,
      !all.length && h('li', { className: 'hint' }, 'Nothing here yet.'),
    );
  }

  session.on('state people', render);
  session.on(
    'selection',
    () => (render(), list.querySelector('[aria-current=true]')?.scrollIntoView({ block: 'nearest' })),
  );
  return h(
    'nav',
    { className: 'features', 'aria-label': 'Solids and features' },
    h('h3', {}, 'Features'),
    filter,
    list,
  );
}
