/** @import { Connection } from './connection.js' */
/** @import { Child } from './dom.js' */
import { h } from './dom.js';

const STATES = {
  connecting: 'Connecting…',
  online: '',
  offline: 'Connection lost. Reconnecting…',
  refused: 'Signed out',
};

/** @param {string} model */
export function linkTo(model) {
  return `/#${new URLSearchParams({ model })}`;
}

/** The same name has the same colour for everyone. @param {string} name */
export function colourOf(name) {
  const hue = [...name].reduce((sum, letter) => (sum * 131 + (letter.codePointAt(0) ?? 0)) % 3593, 7) % 300;
  return `hsl(${(hue + 55) % 360}, 62%, 40%)`;
}

/** @param {string} name */
export function avatar(name) {
  const element = h('span', { className: 'avatar', 'aria-hidden': true }, [...name][0]?.toUpperCase());
  element.style.background = colourOf(name);
  return element;
}

/** The top bar, with the state of the connection, and a line that moves during long work. @param {Connection} connection @param {string} title @param {Child[]} tools */
export function topBar(connection, title, ...tools) {
  const state = h('span', { className: 'link-state', role: 'status' });
  const progress = h('div', { className: 'progress', role: 'progressbar', 'aria-label': 'Working', hidden: true });
  const { name, role } = connection.identity;
  connection.on('state', () => (state.textContent = STATES[connection.state]));
  connection.on('busy', (calls) => (progress.hidden = calls === 0));
  const home = h(
    'a',
    { href: '/', className: 'brand', title: 'All models' },
    h('img', { src: '/studio/icon.svg', alt: '' }),
    'HSMS',
  );
  const me = h('span', { className: 'me', title: `You are ${name}, ${role}` }, avatar(name), name);
  return h(
    'header',
    { className: 'top' },
    home,
    h('h1', {}, title),
    state,
    h('span', { className: 'gap' }),
    ...tools,
    me,
    progress,
  );
}
