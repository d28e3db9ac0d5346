/** @import { Connection } from './connection.js' */
/** @import { Entry, Json, Person, Redrawn, Selection, Solid } from './types.js' */
import { newKey } from './connection.js';
import { latest } from './dom.js';
import { Emitter } from './emitter.js';

const ENTRIES_AT_ONCE = 200;
const MESHES_KEPT = 64;

/** One open model. Events: state, entries, selection, status, people, problem. */
export class Session extends Emitter {
  head = -1;
  /** The revision that is looked at, unless that is the latest. @type {number | null} */
  pinned = null;
  /** What the model holds at {@link revision}. @type {Map<string, Solid>} */
  solids = new Map();
  /** The rest of model.get. @type {Json} */
  state = { assembly: {} };
  revision = -1;
  /** @type {Entry[]} */
  entries = [];
  /** @type {Map<number, Redrawn>} */
  meshes = new Map();
  /** @type {Map<string, Json>} */
  statuses = new Map();
  /** @type {Map<string, Person>} */
  people = new Map();
  /** @type {Selection | null} */
  selection = null;
  /** The plane of the section that is shown, as an export takes it. @type {Record<string, string>} */
  section = {};
  #hash = '';

  /** @param {Connection} connection @param {string} model */
  constructor(connection, model) {
    super();
    this.connection = connection;
    this.model = model;
    connection.on('revision', (entry) => this.#onEntry(entry));
    connection.on('status', (status) => this.noteStatus(status.solid, status));
    connection.on('presence', (person) => this.#onPerson(person));
    connection.on(
      'unsubscribed',
      ({ error }) => /stopping|closed/.test(error.message) || this.emit('problem', error.message),
    );
    connection.on('ready', () => this.#resume());
  }

  get mayEdit() {
    return this.connection.identity.role !== 'viewer';
  }

  get isEditable() {
    return this.mayEdit && this.pinned === null;
  }

  /** The selected solid, or else the first. */
  get solidName() {
    return this.selection?.solid || [...this.solids.keys()].at(0);
  }

  get feature() {
    return this.solids.get(this.selection?.solid ?? '')?.features.find(({ id }) => id === this.selection?.feature);
  }

  /** The parts of an imported assembly that nothing but a member shows. Without it, they would be loose solids. @param {string} member */
  partsOnlyIn(member) {
    const { assembly } = this.state;
    /** @param {string | null} name @returns {boolean} */
    const isWithin = (name) => name !== null && (name === member || isWithin(assembly[name].parent));
    const inside = new Set();
    const outside = new Set();
    for (const [name, { of }] of Object.entries(assembly)) (isWithin(name) ? inside : outside).add(of);
    return [...this.solids]
      .filter(([solid, { features }]) => inside.has(solid) && !outside.has(solid) && features[0]?.id === 'part')
      .map(([solid]) => solid);
  }

  async start() {
    this.head = (await this.call('model.get', { brief: true })).revision;
    await Promise.all([this.#subscribe(), this.#load(), this.loadEarlier()]);
  }

  /** @param {string} method @param {Json} params */
  call(method, params = {}) {
    return this.connection.call(method, { model: this.model, ...params });
  }

  /** @param {string} method @param {Json} params */
  change(method, params = {}) {
    return this.call(method, { key: newKey(), ...params });
  }

  /** The base is what the user saw, so nobody's change is overwritten unseen. @param {Json[]} edits */
  edit(edits, base = this.revision) {
    return this.change('edit', { edits, base });
  }

  /** @param {string} solid @param {string} ask @param {Json} params */
  query(solid, ask, params = {}) {
    return this.call('query', { solid, ask, revision: this.revision, ...params });
  }

  /** Reads an ask's pages, up to about so many items. @param {string} solid @param {string} ask @param {Json} params */
  async pages(solid, ask, params, most = Infinity) {
    const { revision } = this;
    /** @type {any[]} */
    let items = [];
    for (;;) {
      const { value } = await this.query(solid, ask, { revision, ...params, offset: items.length });
      items = items.concat(value.items);
      if (items.length >= Math.min(most, value.total)) return { items, total: Number(value.total) };
    }
  }

  /** @param {number | null} revision */
  pin(revision) {
    this.pinned = revision !== null && revision < this.head ? revision : null;
    this.emit('entries');
    return this.#load();
  }

  /** @param {Selection | null} selection */
  select(selection) {
    this.selection = selection;
    this.connection.notify('presence', { model: this.model, selection: selection ?? false });
    this.emit('selection');
  }

  /** Selects what a change made, once the page shows it. @param {Selection | (() => Selection)} made @param {number} revision */
  selectAt(made, revision) {
    const select = () => this.select(typeof made === 'function' ? made() : made);
    if (this.revision >= revision) return select();
    const stop = this.on('state', () => this.revision >= revision && (stop(), select()));
  }

  /** @param {string} solid @param {Json} status */
  noteStatus(solid, status) {
    this.statuses.set(solid, status);
    this.emit('status');
  }

  async loadEarlier() {
    const end = (this.entries.at(0)?.revision ?? this.head + 1) - 1;
    /** @type {Entry[]} */
    const earlier = [];
    for (let after = Math.max(0, end - ENTRIES_AT_ONCE); after < end; after = earlier[earlier.length - 1].revision) {
      earlier.push(...(await this.call('history', { after, limit: end - after })).entries);
    }
    const first = this.entries.at(0)?.revision ?? Infinity;
    this.entries = [...earlier.filter(({ revision }) => revision < first), ...this.entries];
    this.#hash = this.entries.at(-1)?.hash ?? '';
    this.emit('entries');
  }

  /** For work that no control waits for. @param {() => Promise<unknown>} work */
  background(work) {
    return latest(() => work().catch((error) => this.emit('problem', error.message)));
  }

  #load = this.background(async () => {
    const wanted = this.pinned ?? this.head;
    if (wanted === this.revision) return this.emit('state');
    this.state = await this.call('model.get', { revision: wanted, brief: true });
    this.solids = new Map(Object.entries(this.state.solids));
    this.revision = wanted;
    const { solid = '', member } = this.selection ?? {};
    if (this.selection && !(member ? Object.hasOwn(this.state.assembly, member) : this.solids.has(solid)))
      this.select(null);
    else if (this.selection?.feature && !this.feature) this.select({ solid: this.selection.solid });
    this.emit('state');
  });

  async #subscribe() {
    await this.call('subscribe', { after: this.head, hash: this.#hash || undefined, with: ['mesh'] });
    const { present } = await this.call('presence', { selection: this.selection ?? false });
    this.people.clear();
    present.forEach((/** @type {Person} */ person) => this.#onPerson(person));
  }

  /** If the server now holds another history, nothing on the page is true any more. */
  #resume() {
    this.#subscribe().catch((error) =>
      error.data?.kind === 'conflict' ? location.reload() : this.emit('problem', error.message),
    );
  }

  /** @param {Entry} news */
  #onEntry({ mesh, ...entry }) {
    if (entry.revision <= this.head) return;
    this.head = entry.revision;
    this.#hash = entry.hash;
    this.entries.push(entry);
    const { selection } = this;
    if (selection && this.pinned === null && Object.hasOwn(entry.renamed ?? {}, selection.solid))
      this.selectAt({ ...selection, solid: entry.renamed[selection.solid] }, entry.revision);
    if (mesh) this.meshes.set(entry.revision, mesh);
    this.meshes.delete(entry.revision - MESHES_KEPT);
    this.emit('entries');
    this.#load();
  }

  /** @param {Person & { gone?: boolean }} person */
  #onPerson(person) {
    if (person.gone) this.people.delete(person.session);
    else if (person.session !== this.connection.identity.session) this.people.set(person.session, person);
    this.emit('people');
  }
}
