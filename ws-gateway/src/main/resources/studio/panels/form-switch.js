/** @import { Session } from '../session.js' */
/** @import { Solids } from '../view/solids.js' */
import { choice, fill, h } from '../dom.js';
import { DRAWERS } from '../view/forms.js';
import { FORM_NAMES } from './measures.js';

/** Shows the solid in hand as one of its forms, and how fresh each is. @param {Session} session @param {Solids} solids */
export function formSwitch(session, solids) {
  let form = 'brep';
  let drawn = '';
  const tabs = h('div', { className: 'segmented', role: 'group', 'aria-label': 'Form' });
  const caption = h('span');
  const depth = choice('Depth of the octree', { 4: 'Depth 4', 5: 'Depth 5', 6: 'Depth 6', 7: 'Depth 7, as kept' }, () =>
    draw(),
  );
  const legend = h('p', { className: 'legend', hidden: true }, caption, depth);
  depth.value = '5';

  function renderTabs() {
    const status = session.pinned === null ? session.statuses.get(session.solidName ?? '') : undefined;
    fill(
      tabs,
      ...Object.entries(FORM_NAMES).map(([key, name]) => {
        const state = status?.[key]?.state;
        const onclick = () => ((form = key), renderTabs(), draw());
        return h(
          'button',
          { onclick, 'aria-pressed': key === form, 'data-key': key },
          name,
          state && h('small', { className: `badge ${state}` }, state),
        );
      }),
    );
  }

  const draw = session.background(async () => {
    const solid = session.solidName;
    const wanted = DRAWERS[form] ? [form, solid, session.revision, depth.value].join('/') : '';
    if (wanted === drawn) return;
    drawn = wanted;
    const shown = form;
    const found =
      solid !== undefined && (await DRAWERS[shown]?.(session, solid, solids.viewport.clipping, Number(depth.value)));
    solids.veil('form', !found ? null : shown === 'csg' ? 'dim' : 'hide');
    solids.setLayer('form', found ? [solids.frameOf(solid, ...found.objects)] : []);
    caption.textContent = found ? found.caption : '';
    legend.hidden = !found;
    depth.hidden = shown !== 'soe';
  });

  const askStatus = session.background(async () => {
    const solid = session.solidName;
    if (solid === undefined || session.pinned !== null || session.statuses.has(solid)) return;
    session.noteStatus(solid, await session.call('status', { solid }).catch(() => ({})));
  });
  session.on('status', renderTabs);
  session.on('state selection', () => (renderTabs(), draw(), askStatus()));
  return h('div', { className: 'form-switch' }, tabs, legend);
}
