/** @import { Session } from '../session.js' */
/** @import { Viewport } from '../view/viewport.js' */
import { avatar } from '../chrome.js';
import { button, choice, dialog, fill, h, labelled, latest } from '../dom.js';

const CAMERA_MS = 80;

/** @param {any} camera what another person sent */
const isCamera = (camera) =>
  [camera?.position, camera?.target].every(
    (point) => Array.isArray(point) && point.length === 3 && point.every(Number.isFinite),
  ) && camera.zoom > 0;

/** Who else is here. A click follows their camera, until one steers again. @param {Session} session @param {Viewport} viewport */
export function peopleBar(session, viewport) {
  const element = h('div', { className: 'people' });
  let followed = '';
  let shown = '';
  function render() {
    const camera = session.people.get(followed)?.camera;
    if (isCamera(camera)) viewport.pose = camera;
    const now = [followed, ...session.people.keys()].join();
    if (now === shown) return;
    shown = now;
    fill(
      element,
      ...[...session.people.values()].map(({ session: id, name }) => {
        const onclick = () => ((followed = followed === id ? '' : id), render());
        return h(
          'button',
          { onclick, title: `Follow ${name}`, 'aria-pressed': followed === id, 'data-key': id },
          avatar(name),
          name,
        );
      }),
    );
  }
  const tellCamera = latest(async () => {
    if (!followed) session.connection.notify('presence', { model: session.model, camera: viewport.pose });
    await new Promise((done) => setTimeout(done, CAMERA_MS));
  });
  session.on('people', render);
  viewport.on('camera', tellCamera);
  viewport.on('steered', () => ((followed = ''), render()));
  return element;
}

/** Makes a link for one person and this model. @param {Session} session */
export function shareButton(session) {
  function share() {
    const name = h('input', { required: true, maxLength: 200, placeholder: 'Their changes will bear it' });
    const role = choice('Role', { editor: 'Can edit', viewer: 'Can view' });
    const life = choice('Ends', { '': 'Never', 86400: 'After a day', 2592000: 'After 30 days' });
    const link = h('input', { readOnly: true, 'aria-label': 'Link', onfocus: () => link.select() });
    const result = h(
      'div',
      { className: 'row', hidden: true },
      link,
      button('Copy', () => (link.select(), navigator.clipboard?.writeText(link.value))),
    );
    life.value = '';
    dialog(
      `Share ${session.model}`,
      [labelled('Their name', name), labelled('Role', role), labelled('Ends', life), result],
      'Make a link',
      async () => {
        const { token } = await session.call('token.create', {
          name: name.value.trim(),
          role: role.value,
          seconds: Number(life.value) || undefined,
        });
        link.value = `${location.origin}/#${new URLSearchParams({ model: session.model, token })}`;
        result.hidden = false;
        link.focus();
        return false;
      },
    );
  }
  return session.connection.identity.role === 'owner' && button('Share', share, { className: 'primary' });
}
