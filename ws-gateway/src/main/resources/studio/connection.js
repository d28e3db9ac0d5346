/** @import { Identity, Json } from './types.js' */
import { Emitter } from './emitter.js';

const PING_MS = 10_000;
const RETRY_MS = 700;
const MOST_RETRIES = 8;

/** The causes of `unavailable` that end by themselves. */
const PASSING = /is stopping|node that owns|to another node/;

/** A call that the server refused. */
export class Refusal extends Error {
  /** @param {{ message: string, data?: Json }} error */
  constructor({ message, data = {} }) {
    const field = /([a-z]\w*)(\/\d+)*$/i.exec(data.path ?? '')?.[1];
    const reason = data.path ? message.replace(`${data.path}: `, '') : message;
    const text = /^(must|is )/.test(reason) && field ? `${field} ${reason}` : reason;
    super(/^[a-z]+ (has|changed|moved)/.test(text) ? text : text[0].toUpperCase() + text.slice(1));
    this.data = data;
  }
}

export function newKey() {
  return crypto.getRandomValues(new Uint32Array(4)).join('-');
}

/**
 * A socket that reconnects by itself, and sends again every call that had no answer. Changes carry keys, so none is
 * made twice. Events: state, ready, busy, answered, and each notification under its method's name.
 */
export class Connection extends Emitter {
  /** @type {'connecting' | 'online' | 'offline' | 'refused'} */
  state = 'connecting';
  reason = '';
  /** @type {Identity} */
  identity = { name: '', role: 'viewer', model: null, session: '' };
  /** @type {WebSocket | undefined} */
  #socket;
  /** @type {Map<number, { text: string, retries: number, resolve: (result: any) => void, reject: (error: Error) => void }>} */
  #pending = new Map();
  #lastId = 0;
  #silentPings = 0;

  /** @param {string} token */
  constructor(token) {
    super();
    this.token = token;
    this.#open();
    setInterval(() => this.#ping(), PING_MS);
  }

  /** @param {string} method @param {Json} params @returns {Promise<any>} */
  call(method, params = {}) {
    const id = ++this.#lastId;
    const text = JSON.stringify({ jsonrpc: '2.0', id, method, params });
    return new Promise((resolve, reject) => {
      this.#pending.set(id, { text, retries: params.key ? MOST_RETRIES : 0, resolve, reject });
      this.#send(id);
      this.emit('busy', this.#pending.size);
    });
  }

  /** The call then fails as `cancelled`, unless it was done already. @param {number | string} id */
  cancel(id) {
    this.notify('cancel', { id });
  }

  /** For what is not worth sending again. @param {string} method @param {Json} params */
  notify(method, params) {
    if (this.state === 'online') this.#socket?.send(JSON.stringify({ jsonrpc: '2.0', method, params }));
  }

  /** @param {string[]} segments the path beneath /api/v1/models @param {Record<string, string>} query @param {RequestInit} options */
  async fetch(segments, query = {}, options = {}) {
    const path = `/api/v1/models/${segments.map(encodeURIComponent).join('/')}?${new URLSearchParams(query)}`;
    const response = await fetch(path, { ...options, headers: { authorization: `Bearer ${this.token}` } });
    if (!response.ok) throw new Refusal((await response.json()).error);
    return response;
  }

  /** @param {number} id */
  #send(id) {
    const call = this.#pending.get(id);
    if (call && this.state === 'online') this.#socket?.send(call.text);
  }

  #open() {
    const socket = new WebSocket(`${location.origin.replace('http', 'ws')}/api/v1/ws`);
    const hello = { jsonrpc: '2.0', id: 0, method: 'hello', params: { token: this.token } };
    this.#socket = socket;
    this.#silentPings = 0;
    socket.onopen = () => socket.send(JSON.stringify(hello));
    socket.onmessage = ({ data }) => this.#receive(JSON.parse(data));
    socket.onclose = () => this.#lost(socket);
  }

  /** @param {WebSocket} socket */
  #lost(socket) {
    socket.onclose = socket.onmessage = null;
    socket.close();
    if (this.state === 'refused') return;
    this.#become('offline');
    setTimeout(() => this.#open(), RETRY_MS * (1 + Math.random()));
  }

  #ping() {
    if (this.state !== 'online' || !this.#socket) return;
    if (this.#silentPings++ > 2) this.#lost(this.#socket);
    else this.#socket.send('{"jsonrpc":"2.0","id":-1,"method":"ping"}');
  }

  /** @param {Connection['state']} state */
  #become(state) {
    this.state = state;
    this.emit('state');
  }

  /** @param {Json} message */
  #receive({ id, method, params, result, error }) {
    this.#silentPings = 0;
    if (method) this.emit(method, params);
    else if (id === 0) this.#greeted(result, error);
    else if (id === null) this.#refuseLargest(error);
    else this.#settle(id, result, error);
  }

  /** @param {Identity | undefined} identity @param {{ message: string, data: Json }} error */
  #greeted(identity, error) {
    if (identity) {
      this.identity = identity;
      this.#become('online');
      [...this.#pending.keys()].forEach((id) => this.#send(id));
      this.emit('ready');
    } else if (error.data.kind === 'unauthorized') {
      this.reason = new Refusal(error).message;
      this.#become('refused');
    }
  }

  /** A message that is too large is refused unread, and would be sent again for good. @param {{ message: string }} error */
  #refuseLargest(error) {
    const [largest] = [...this.#pending].sort((a, b) => b[1].text.length - a[1].text.length);
    if (largest) this.#settle(largest[0], undefined, error);
  }

  /** @param {number} id @param {unknown} result @param {{ message: string, data?: Json }} [error] */
  #settle(id, result, error) {
    const call = this.#pending.get(id);
    if (!call) return;
    this.emit('answered', id);
    if (error?.data?.kind === 'unavailable' && (call.retries-- > 0 || PASSING.test(error.message))) {
      setTimeout(() => this.#send(id), RETRY_MS);
      return;
    }
    this.#pending.delete(id);
    this.emit('busy', this.#pending.size);
    if (error) call.reject(new Refusal(error));
    else call.resolve(result);
  }
}
