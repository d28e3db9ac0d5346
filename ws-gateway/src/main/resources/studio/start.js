/** @import { Connection } from './connection.js' */
/** @import { Json } from './types.js' */
import { linkTo, topBar } from './chrome.js';
import { newKey } from './connection.js';
import { askName, button, fill, freeName, h, problemLine } from './dom.js';
import { EXAMPLES } from './examples.js';
import { importButton, stemOf, upload } from './files.js';

const THUMBNAIL_PIXELS = '400';
/** Pictures are made one at a time, and only once they come into sight. @type {Promise<unknown>} */
let drawing = Promise.resolve();

/** A picture of the model's first solid. @param {Connection} connection @param {string} model */
function thumbnail(connection, model) {
  const image = h('img', { src: '/studio/icon.svg', alt: '', className: 'blank' });
  async function draw() {
    const [solid] = Object.keys((await connection.call('model.get', { model, brief: true })).solids);
    if (solid === undefined) return;
    const response = await connection.fetch([model, 'solids', `${solid}.png`], { width: THUMBNAIL_PIXELS });
    Object.assign(image, { src: URL.createObjectURL(await response.blob()), className: '' });
  }
  const watcher = new IntersectionObserver(([{ isIntersecting }]) => {
    if (!isIntersecting) return;
    watcher.disconnect();
    drawing = drawing.then(draw).catch((error) => (image.title = error.message));
  });
  watcher.observe(image);
  return image;
}

/** The list of models. @param {Connection} connection */
export async function showStart(connection) {
  const { role, model: only } = connection.identity;
  const mayCreate = role !== 'viewer' && only === null;
  const problem = problemLine();
  /** @type {Json[]} */
  const models = (await connection.call('model.list')).models;
  const names = models.map(({ name }) => String(name));
  /** @type {Json[]} */
  const deleted = role === 'owner' ? (await connection.call('model.list', { deleted: true })).models : [];

  /** @param {string} model @param {(model: string) => Promise<unknown>} [furnish] */
  async function create(model, furnish) {
    await connection.call('model.create', { model });
    names.push(model);
    await furnish?.(model);
    location.href = linkTo(model);
  }

  /** @param {File} file */
  async function importFile(file) {
    const model = freeName(stemOf(file), names);
    if (!file.name.endsWith('.hsms')) return create(model, () => upload(connection, model, stemOf(file), file));
    await connection.fetch([model, 'archive'], {}, { method: 'PUT', body: file });
    location.href = linkTo(model);
  }

  /** @param {string} method @param {Json} params */
  const andRefresh = (method, params) => () =>
    problem.attempt(() => connection.call(method, params).then(() => showStart(connection)));

  /** @param {string} model @param {Json} damaged */
  const rescue = (model, { reason, soundThrough: revision }) =>
    h(
      'div',
      { className: 'damaged' },
      h('strong', {}, model),
      h('p', { className: 'problem' }, reason),
      mayCreate &&
        revision !== null &&
        button(
          `Rescue revision ${revision}`,
          andRefresh('model.fork', { model, revision, as: freeName(`${model} rescued`, names) }),
        ),
    );

  /** @param {Json} listed */
  const card = ({ name: model, damaged }) =>
    h(
      'li',
      { className: 'card' },
      damaged
        ? rescue(model, damaged)
        : h('a', { href: linkTo(model) }, thumbnail(connection, model), h('strong', {}, model)),
      role === 'owner' &&
        button('Delete', andRefresh('model.delete', { model }), {
          className: 'quiet',
          'aria-label': `Delete ${model}`,
        }),
    );

  const examples = EXAMPLES.map(({ name, about, edits }) => {
    const open = () =>
      create(freeName(name, names), (model) => connection.call('edit', { model, key: newKey(), edits: edits() }));
    return h(
      'button',
      { className: 'example', onclick: () => problem.attempt(open) },
      h('strong', {}, name),
      h('span', {}, about),
    );
  });
  const bin = deleted.map(({ name, time }) =>
    h(
      'li',
      {},
      `${name}, ${new Date(time).toLocaleString()} `,
      button('Bring back', andRefresh('model.undelete', { model: name, time, as: freeName(name, names) })),
    ),
  );
  const fresh = button('New', () => askName('New model', freeName('Part', names), 'Create', create), {
    className: 'primary',
  });
  const importer = mayCreate && importButton((file) => problem.attempt(() => importFile(file)));

  fill(
    document.body,
    topBar(connection, ''),
    h(
      'main',
      { className: 'start' },
      h(
        'div',
        { className: 'row' },
        h('h2', {}, 'Models'),
        h('span', { className: 'gap' }),
        importer,
        mayCreate && fresh,
      ),
      problem.element,
      names.length
        ? h('ul', { className: 'cards' }, ...models.toSorted((a, b) => a.name.localeCompare(b.name)).map(card))
        : h(
            'p',
            { className: 'empty' },
            'There are no models yet.',
            mayCreate && ' Make one, drop a file here, or open an example.',
          ),
      mayCreate && h('h2', {}, 'Examples'),
      mayCreate && h('div', { className: 'cards' }, ...examples),
      bin.length > 0 && h('details', {}, h('summary', {}, 'Deleted models'), h('ul', {}, ...bin)),
    ),
  );
}
