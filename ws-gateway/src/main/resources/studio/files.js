/** @import { Connection } from './connection.js' */
import { Refusal, newKey } from './connection.js';
import { button, choice, dialog, h, labelled } from './dom.js';

/** @type {Record<string, string>} */
export const EXPORTS = {
  stl: 'STL',
  step: 'STEP',
  '3mf': '3MF',
  obj: 'OBJ',
  off: 'OFF',
  glb: 'glTF',
  csg: 'OpenSCAD',
  svg: 'Section as SVG',
  dxf: 'Section as DXF',
  png: 'Picture',
  vtk: 'Tetrahedra as VTK',
  msh: 'Tetrahedra as Gmsh',
  'schlegel.svg': 'Schlegel diagram',
};

/** The formats that hold a whole model or a group. */
export const ASSEMBLY_EXPORTS = ['step', '3mf', 'glb', 'stl', 'obj', 'off'];

/** @param {File} file */
export function stemOf(file) {
  return (
    file.name
      .replace(/\.[^.]*$/, '')
      .replaceAll('\\', ' ')
      .slice(0, 190) || 'part'
  );
}

/** A button that picks a file. A file that is dropped anywhere on the page goes the same way. @param {(file: File) => unknown} take */
export function importButton(take) {
  const input = h('input', { type: 'file', hidden: true });
  input.onchange = () => {
    [...(input.files ?? [])].forEach(take);
    input.value = '';
  };
  document.ondragover = (event) => {
    event.preventDefault();
    document.body.classList.add('dropping');
  };
  document.ondragleave = () => document.body.classList.remove('dropping');
  document.ondrop = (event) => {
    event.preventDefault();
    document.body.classList.remove('dropping');
    [...(event.dataTransfer?.files ?? [])].slice(0, 1).forEach(take);
  };
  return h(
    'span',
    {},
    button('Import', () => input.click(), { title: 'Pick a file, or drop one on the page' }),
    input,
  );
}

/** A mesh does not say its unit, nor a .csg which of its polygons mean circles. Gives nothing if the user cancels. @param {File} file @returns {Promise<Record<string, string> | null>} */
function askTerms(file) {
  const units = choice('Units', { mm: 'Millimetres', cm: 'Centimetres', m: 'Metres', in: 'Inches' });
  const repair = h('input', { type: 'checkbox' });
  const circles = choice('Circles', {
    '': 'Polygons, as OpenSCAD draws them',
    12: 'Round, from 12 segments up',
    24: 'Round, from 24 segments up',
  });
  circles.value = '';
  const isMesh = /\.(stl|obj|off|3mf)$/i.test(file.name);
  const fields = isMesh
    ? [!/3mf$/i.test(file.name) && labelled('Units', units), labelled('Close holes', repair)]
    : [labelled('Circles', circles)];
  /** @returns {Record<string, string>} */
  const terms = () =>
    isMesh ? { units: units.value, repair: `${repair.checked}` } : circles.value ? { round: circles.value } : {};
  return new Promise((resolve) => {
    if (!isMesh && !/\.csg$/i.test(file.name)) return resolve({});
    dialog(`Import ${file.name}`, fields, 'Import', () => resolve(terms())).addEventListener('close', () =>
      resolve(null),
    );
  });
}

/**
 * Shows a transfer's progress while it lasts, and lets the user cancel it. Gives nothing if they did.
 * @param {Connection} connection @param {string} title @param {string[]} path
 * @param {Record<string, string>} query @param {RequestInit} [options]
 */
async function watched(connection, title, path, query, options) {
  const id = newKey();
  const stage = h('p', { role: 'status' }, options?.body ? 'sending' : 'waiting');
  const bar = h('progress', { 'aria-label': 'Progress' });
  const waiting = dialog(title, [stage, bar]);
  const closer = waiting.querySelector('footer button');
  if (closer) closer.textContent = 'Cancel';
  // The server knows the id only once the file has arrived, so a cancel is sent again at each sign of life.
  const cancel = () => connection.cancel(id);
  waiting.addEventListener('close', cancel);
  const stop = connection.on('progress', (progress) => {
    if (progress.id !== id) return;
    if (!waiting.open) cancel();
    stage.textContent = progress.stage;
    if (progress.done === undefined) bar.removeAttribute('value');
    else bar.value = progress.done;
  });
  try {
    return await connection.fetch(path, { ...query, session: connection.identity.session, id }, options);
  } catch (error) {
    if (error instanceof Refusal && error.data.kind === 'cancelled') return null;
    throw error;
  } finally {
    stop();
    waiting.removeEventListener('close', cancel);
    waiting.close();
  }
}

/** Shows the work while it lasts, and then whatever was mended. Gives the revision, or 0. @param {Connection} connection @param {string} model @param {string} solid @param {File} file */
export async function upload(connection, model, solid, file) {
  const terms = await askTerms(file);
  if (!terms) return 0;
  const path = [model, 'solids', solid + (/\.\w+$/.exec(file.name)?.[0] ?? '.stl')];
  const put = { method: 'PUT', body: file };
  const answer = await watched(connection, `Importing ${file.name}`, path, { key: newKey(), ...terms }, put);
  if (!answer) return 0;
  const { revision, warnings } = await answer.json();
  if (warnings.length) {
    const notes = h('ul', {}, ...warnings.slice(0, 20).map((/** @type {string} */ text) => h('li', {}, text)));
    await new Promise((closed) =>
      dialog(`${file.name} was imported, with notes`, [notes]).addEventListener('close', closed),
    );
  }
  return revision;
}

/** @param {Connection} connection @param {string[]} path @param {Record<string, string>} query @param {string} name */
export async function download(connection, path, query, name) {
  const response = await watched(connection, `Writing ${name}`, path, query);
  if (!response) return;
  const warning = decodeURIComponent(response.headers.get('HSMS-Warning') ?? '');
  const href = URL.createObjectURL(await response.blob());
  if (warning) dialog(`A note on ${name}`, [h('p', {}, warning)]);
  h('a', { href, download: name }).click();
  setTimeout(() => URL.revokeObjectURL(href), 60_000);
}
