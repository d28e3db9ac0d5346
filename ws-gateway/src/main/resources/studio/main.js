import { Connection } from './connection.js';
import { dialog, fill, h, labelled } from './dom.js';
import { Session } from './session.js';
import { showStart } from './start.js';

const address = new URLSearchParams(location.hash.slice(1));
const given = address.get('token');
if (given) {
  // A tab keeps its own token, so two links open as two people. The address bar must not keep it.
  sessionStorage.token = localStorage.token = given;
  address.delete('token');
  history.replaceState(null, '', address.size ? `#${address}` : '/');
}
addEventListener('hashchange', () => location.reload());

/** @param {string} reason */
function askToken(reason) {
  const token = h('input', { required: true, autocomplete: 'off' });
  const help = h('p', {}, `${reason} Open the link that the server printed, or paste a token or a link.`);
  dialog('Sign in', [help, labelled('Token', token)], 'Sign in', () => {
    sessionStorage.token = localStorage.token = /token=([^&]*)/.exec(token.value)?.[1] ?? token.value.trim();
    location.reload();
  });
}

/** @param {Connection} connection */
async function show(connection) {
  const model = address.get('model') ?? connection.identity.model;
  if (model === null) return showStart(connection);
  const { showStudio } = await import('./studio.js');
  await showStudio(new Session(connection, model));
}

const token = sessionStorage.token ?? localStorage.token;
if (token) {
  const connection = new Connection(token);
  fill(document.body, h('p', { className: 'notice' }, 'Connecting…'));
  connection.on('state', () => connection.state === 'refused' && askToken(`${connection.reason}.`));
  const stop = connection.on('ready', () => {
    stop();
    show(connection).catch((error) =>
      fill(document.body, h('p', { className: 'notice' }, `${error.message}. `, h('a', { href: '/' }, 'All models'))),
    );
  });
} else {
  askToken('');
}
