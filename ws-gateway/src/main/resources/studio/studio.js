/** @import { Session } from './session.js' */
import { topBar } from './chrome.js';
import { button, choice, fill, freeName, h } from './dom.js';
import { ASSEMBLY_EXPORTS, EXPORTS, download, importButton, stemOf, upload } from './files.js';
import { complexes } from './panels/complexes.js';
import { featureList } from './panels/features.js';
import { formSwitch } from './panels/form-switch.js';
import { Inspector } from './panels/inspector.js';
import { longCalls } from './panels/long-calls.js';
import { measures } from './panels/measures.js';
import { clashes, parameters } from './panels/model.js';
import { peopleBar, shareButton } from './panels/people.js';
import { timeline } from './panels/timeline.js';
import { toolbar } from './panels/toolbar.js';
import { viewBar } from './panels/view-bar.js';
import { Gizmo } from './view/gizmo.js';
import { markHover, markSelections, pickOnClick } from './view/selection.js';
import { Solids } from './view/solids.js';
import { Viewport } from './view/viewport.js';

/** Exports the whole model, or what is selected. @param {Session} session @param {(error: Error) => void} report */
function exportMenu(session, report) {
  const { connection, model } = session;
  const menu = choice('Export', {}, (chosen) => {
    const [scope, format] = chosen.split(':');
    const query = { revision: `${session.revision}`, ...session.section };
    const part = selected();
    menu.selectedIndex = 0;
    if (scope === 'hsms') download(connection, [model, 'archive'], {}, `${model}.hsms`).catch(report);
    else if (part === undefined) session.emit('problem', 'There is no solid to export yet');
    else if (scope === 'model') download(connection, [`${model}.${format}`], query, `${model}.${format}`).catch(report);
    else
      download(connection, [model, 'solids', `${part}.${format}`], query, `${model}-${part}.${format}`).catch(report);
  });
  const selected = () => session.selection?.member ?? session.solidName;

  /** @param {string} label @param {string} scope @param {string[]} formats */
  const group = (label, scope, formats) =>
    h('optgroup', { label }, ...formats.map((format) => h('option', { value: `${scope}:${format}` }, EXPORTS[format])));

  let shown = '';
  function render() {
    const part = selected();
    const hasSeveral = session.solids.size > 1 || Object.keys(session.state.assembly).length > 0;
    const isGroup = session.state.assembly[session.selection?.member ?? '']?.of === null;
    const now = JSON.stringify([part, hasSeveral, isGroup]);
    if (now === shown) return;
    shown = now;
    fill(
      menu,
      h('option', { value: '' }, 'Export'),
      hasSeveral && group('The whole model', 'model', ASSEMBLY_EXPORTS),
      group(hasSeveral ? `Only ${part}` : (part ?? 'Solid'), 'part', isGroup ? ASSEMBLY_EXPORTS : Object.keys(EXPORTS)),
      h('option', { value: 'hsms' }, 'Archive, with history'),
    );
  }
  session.on('state selection', render);
  render();
  return menu;
}

/** @param {Session} session */
function fileTools(session) {
  const { connection, model } = session;
  const report = (/** @type {Error} */ error) => session.emit('problem', error.message);
  const take = (/** @type {File} */ file) => {
    const solid = freeName(stemOf(file), [...session.solids.keys(), ...Object.keys(session.state.assembly)]);
    const made = () => (session.solids.has(solid) ? { solid } : { solid: '', member: solid });
    upload(connection, model, solid, file).then((revision) => revision && session.selectAt(made, revision), report);
  };
  return [session.mayEdit && importButton(take), exportMenu(session, report)];
}

/** For failures that belong to no control. @param {Session} session */
function banner(session) {
  const element = h('div', { className: 'banner', role: 'alert' });
  session.on('problem', (text) =>
    fill(
      element,
      h('span', {}, text),
      button('Dismiss', () => fill(element)),
    ),
  );
  return element;
}

/** Puts the page of one model together. @param {Session} session */
export async function showStudio(session) {
  const viewport = new Viewport();
  const solids = new Solids(session, viewport);
  const gizmo = new Gizmo(viewport);
  const inspector = new Inspector(session, solids, gizmo);
  markSelections(session, solids);
  pickOnClick(session, solids, gizmo);
  markHover(solids, () => inspector.picking);
  document.title = `${session.model} · HSMS`;
  fill(
    document.body,
    h(
      'div',
      { className: 'studio' },
      topBar(
        session.connection,
        session.model,
        peopleBar(session, viewport),
        ...fileTools(session),
        shareButton(session),
      ),
      session.mayEdit && toolbar(session, inspector, gizmo),
      featureList(session),
      h(
        'main',
        { className: 'stage' },
        viewport.element,
        formSwitch(session, solids),
        viewBar(session, solids),
        banner(session),
        longCalls(session.connection),
      ),
      h(
        'aside',
        { className: 'side' },
        inspector.element,
        parameters(session),
        measures(session),
        clashes(session, solids),
        complexes(session, solids),
      ),
      timeline(session, solids),
    ),
  );
  await session.start();
}
