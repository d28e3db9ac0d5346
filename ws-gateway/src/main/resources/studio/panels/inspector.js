/** @import { Child } from '../dom.js' */
/** @import { Session } from '../session.js' */
/** @import { Feature, Json } from '../types.js' */
/** @import { Drag, Gizmo } from '../view/gizmo.js' */
/** @import { Command } from './commands.js' */
/** @import { Part } from '../view/parts.js' */
/** @import { Solids } from '../view/solids.js' */
import * as THREE from 'three';
import { Refusal } from '../connection.js';
import { askName, button, choice, fill, h, labelled, problemLine } from '../dom.js';
import { ghost } from '../view/faces.js';
import { OP_COLOURS } from '../view/forms.js';
import { markOf, nearestPart } from '../view/parts.js';
import { previewOf } from '../view/preview.js';
import { Draft, dragged, pivotOf } from './draft.js';
import { Fields } from './fields.js';

const OPS = { add: 'Add', cut: 'Cut', intersect: 'Intersect', new: 'New solid' };

/** The numbers of whatever is selected or being placed, and the gizmo on it. */
export class Inspector {
  element = h('section', { className: 'inspector', 'aria-label': 'Selection' });
  /** @type {Draft | null} */
  #draft = null;
  /** @type {Fields | null} */
  #fields = null;
  /** @type {{ title: string, command: Command, typed: Json, picks: (Part & { solid: string })[] } | null} */
  #task = null;
  #problem = problemLine();

  /** @param {Session} session @param {Solids} solids @param {Gizmo} gizmo */
  constructor(session, solids, gizmo) {
    this.session = session;
    this.solids = solids;
    this.gizmo = gizmo;
    session.on('selection', () => {
      this.#draft?.standOn(session.selection);
      this.#pick();
      this.#problem.element.textContent = '';
      this.#render();
    });
    // What someone is typing or dragging is not swept away by another's edit.
    solids.on('drawn', () => (this.#fields?.isTouched && session.isEditable) || gizmo.isDragging || this.#render());
    gizmo.onModeChange = () => this.#render();
  }

  /** @param {Json} shape */
  begin(shape) {
    this.#task = null;
    this.#draft = new Draft(this.session, shape);
    this.#problem.element.textContent = '';
    this.#render();
    this.element.querySelector('select')?.focus();
  }

  /** @param {string} title @param {Command} command */
  command(title, command) {
    this.#draft = null;
    this.#task = { title, command, typed: structuredClone(command.fields), picks: [] };
    this.#problem.element.textContent = '';
    if (command.pick === 'face') this.#pick();
    this.#render();
  }

  /** What a click would name for the tool in hand. */
  get picking() {
    return this.#task?.command.pick;
  }

  /** Edges add up; a face or a corner takes the last one's place. */
  #pick() {
    const { solid = '', face = 0, hit = [] } = this.session.selection ?? {};
    const faces = this.solids.faces.get(solid);
    const drawn = faces?.byId.get(face);
    const kind = this.picking;
    const picked = kind && faces && drawn && nearestPart(faces, drawn, hit, kind);
    if (!this.#task || !picked) return;
    const others =
      kind === 'edge' ? this.#task.picks.filter((other) => other.solid === solid && other.id !== picked.id) : [];
    this.#task.picks = [...others, { ...picked, solid }];
    if (kind === 'vertex') this.#task.typed.to = picked.near;
  }

  /** @param {{ title: string, command: Command, typed: Json, picks: (Part & { solid: string })[] }} task */
  #showTask({ title, command: { pick, edit }, typed, picks }) {
    const solid = picks[0]?.solid ?? this.session.solidName ?? '';
    const named = picks.map(({ near }) => ({ near }));
    const hint =
      pick &&
      h(
        'p',
        { className: 'hint' },
        `Click ${pick === 'face' ? 'the face' : pick === 'edge' ? 'beside each edge' : 'beside the corner'}. Picked: ${picks.length}.`,
      );
    this.#fields = new Fields(typed, true);
    this.solids.setLayer('handle', [this.solids.frameOf(solid, ...picks.map((part) => markOf(part)))]);
    const run = async () => {
      if (pick && !picks.length) throw new Error(`Pick the ${pick} first`);
      await this.session.edit([
        edit?.(typed, solid) ?? { ...typed, solid, ...(pick && { [pick]: pick === 'edge' ? named : named[0] }) },
      ]);
      this.#task = null;
    };
    this.#form(
      title,
      [hint, this.#fields.element],
      'Apply',
      run,
      button('Cancel', () => this.cancel()),
    );
  }

  cancel() {
    if (!this.#draft && !this.#task) return this.session.select(null);
    this.#draft = this.#task = null;
    this.#render();
  }

  removeSelected() {
    const { selection, isEditable } = this.session;
    if (selection && isEditable && !this.#draft && !this.#task)
      this.#try(() =>
        this.session.edit([
          {
            op: 'remove',
            solid: selection.member ?? selection.solid,
            id: selection.member ? undefined : selection.feature,
          },
          ...(selection.member ? this.session.partsOnlyIn(selection.member) : []).map((solid) => ({
            op: 'remove',
            solid,
          })),
        ]),
      );
  }

  /** @param {() => Promise<unknown>} change */
  #try(change) {
    return this.#problem.attempt(async () => {
      const fields = this.#fields;
      try {
        await change();
      } catch (error) {
        if (error instanceof Refusal && error.data.kind === 'conflict') this.#render();
        else if (error instanceof Refusal) fields?.blame(error.data.path ?? '');
        throw error;
      }
      if (fields === this.#fields) this.#render();
    });
  }

  #render() {
    const { selection, feature, isEditable, mayEdit } = this.session;
    this.#fields = null;
    this.#draft = isEditable ? this.#draft : null;
    this.gizmo.detach();
    this.solids.setLayer('handle', []);
    if (this.#draft) this.#showDraft(this.#draft);
    else if (this.#task && isEditable) this.#showTask(this.#task);
    else if (selection?.member) this.#showSolid(selection.member);
    else if (selection && feature) this.#showFeature(selection.solid, feature);
    else if (selection) this.#showSolid(selection.solid);
    else
      fill(
        this.element,
        h('h3', {}, 'Selection'),
        h(
          'p',
          { className: 'hint' },
          'Click a face to see its feature.',
          mayEdit && ' Pick a shape above to add or cut it there.',
        ),
      );
  }

  /** @param {string} title @param {Child[]} body @param {string} verb @param {() => Promise<unknown>} submit @param {...HTMLElement} others */
  #form(title, body, verb, submit, ...others) {
    const go = h('button', { className: 'primary', 'data-key': 'go' }, verb);
    const form = h(
      'form',
      {},
      ...body,
      this.#problem.element,
      this.session.isEditable && h('footer', {}, ...others, go),
    );
    form.onsubmit = (event) => {
      event.preventDefault();
      if (go.ariaBusy) return;
      go.ariaBusy = 'true';
      this.#try(submit).finally(() => (go.ariaBusy = null));
    };
    fill(this.element, h('h3', {}, title), form);
  }

  /** @param {THREE.Object3D} frame @param {number[]} pivot @param {THREE.Object3D} stand @param {(drag: Drag) => void} onDrop */
  #grab(frame, pivot, stand, onDrop) {
    this.solids.setLayer('handle', [frame]);
    this.gizmo.attach(frame, pivot, stand, onDrop);
  }

  /** @param {Draft} draft */
  #showDraft(draft) {
    const preview = () =>
      this.#grab(
        this.solids.frameOf(draft.solid),
        pivotOf(draft.shape),
        previewOf(draft.shape, OP_COLOURS[draft.op] ?? OP_COLOURS.add),
        (drag) => (draft.drag(drag), this.#render()),
      );
    const op = choice('Operation', this.session.solids.size ? OPS : { new: OPS.new }, (value) => {
      draft.op = value;
      if (!this.#fields?.isTouched) draft.standOn(draft.picked);
      this.#render();
    });
    op.value = draft.op;
    this.#fields = new Fields(draft.shape, true, preview);
    const hint = this.session.solids.size > 0 && h('p', { className: 'hint' }, 'Click a face to put it there.');
    const make = () => draft.make().then(() => (this.#draft = null));
    this.#form(
      `New ${draft.shape.type}`,
      [labelled('Operation', op), this.#fields.element, hint],
      'Create',
      make,
      button('Cancel', () => this.cancel()),
    );
    preview();
  }

  /** @param {string} solid @param {Feature} feature */
  #showFeature(solid, feature) {
    const { session } = this;
    const { id, op, shape } = feature;
    const base = session.revision;
    const typed = structuredClone(shape ?? {});
    const set = (/** @type {Json} */ changed) => session.edit([{ op: 'set', solid, id, shape: changed }], base);
    this.#fields = new Fields(typed, session.isEditable);
    const about = `${op} ${op === shape?.type ? 'edit' : (shape?.type ?? 'a shape that is too large to list')}${session.selection?.maker ? `, by ${session.selection.maker}` : ''}`;
    const relabel = (/** @type {string} */ label) => session.edit([{ op: 'label', solid, id, label }]);
    this.#form(
      feature.label ?? id,
      [
        h('p', { className: 'hint' }, about),
        feature.broken && h('p', { className: 'problem' }, `Broken: ${feature.broken}`),
        this.#fields.element,
      ],
      'Apply',
      () => set(typed),
      button('Label', () => askName('Label the feature', feature.label ?? id, 'Label', relabel)),
      button('Remove', () => this.removeSelected()),
    );
    // The gizmo works in the solid's axes, and a shape on a face is placed in that face's.
    if (!this.gizmo.mode || !shape || op === shape.type || feature.on || !session.isEditable) return;
    const stand = new THREE.Group();
    const offset = session.solids.get(solid)?.features.indexOf(feature);
    session.query(solid, 'operands', { offset, limit: 1 }).then(
      ({ value }) => stand.add(ghost(value.items[0].faces, OP_COLOURS[op])),
      () => {},
    );
    this.#grab(this.solids.frameOf(solid), pivotOf(shape), stand, (drag) => this.#try(() => set(dragged(shape, drag))));
  }

  /** @param {string} solid */
  #showSolid(solid) {
    const { session, solids } = this;
    const faces = solids.faces.get(session.state.assembly[solid]?.of ?? solid);
    const pivot = (faces?.box ?? new THREE.Box3())
      .getCenter(new THREE.Vector3())
      .applyMatrix4(solids.frameOf(solid).matrix)
      .round()
      .toArray();
    const move = (/** @type {Drag} */ { shift, turn }) => {
      const about = turn.some(Boolean)
        ? [{ translate: pivot.map((value) => -value) }, { rotate: turn }, { translate: pivot }]
        : [];
      return session.edit([{ op: 'move', solid, place: [...about, { translate: shift }] }]);
    };
    const typed = { shift: [0, 0, 0], turn: [0, 0, 0] };
    this.#fields = new Fields(typed, true);
    this.#form(
      solid,
      [session.isEditable && this.#fields.element],
      'Move',
      () => move(typed),
      button('Rename', () => askName('Rename', solid, 'Rename', (as) => session.edit([{ op: 'rename', solid, as }]))),
      button('Remove', () => this.removeSelected()),
    );
    if (!this.gizmo.mode || !session.isEditable) return;
    const stand = solids.frameOf(solid, new THREE.Box3Helper(faces?.box ?? new THREE.Box3(), OP_COLOURS.add));
    this.#grab(new THREE.Group(), pivot, stand, (drag) => this.#try(() => move(drag)));
  }
}
