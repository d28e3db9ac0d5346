/** @import { Session } from '../session.js' */
/** @import { Json, Selection } from '../types.js' */
/** @import { Drag } from '../view/gizmo.js' */
import * as THREE from 'three';
import { freeName } from '../dom.js';
import { degreesOf, quaternionOf, tidy } from '../view/gizmo.js';

/** A shape goes this far into a slanted face, whose place is known here only roughly. */
const OVERLAP = 0.5;

/** A feature that is being placed, and is not made yet. */
export class Draft {
  /** @param {Session} session @param {Json} shape */
  constructor(session, shape) {
    this.session = session;
    this.op = session.solidName === undefined ? 'new' : 'add';
    this.solid = session.solidName ?? '';
    /** @type {Json} */
    this.shape = { ...structuredClone(shape), place: [{ rotate: [0, 0, 0] }, { translate: [0, 0, 0] }] };
    /** @type {Selection | null} */
    this.picked = null;
    this.standOn(session.selection);
  }

  /** Puts the shape on a picked face: out of it to add, and into it to cut. @param {Selection | null} selection */
  standOn(selection) {
    if (!selection?.point || !selection.normal) return;
    this.picked = selection;
    this.solid = selection.solid;
    const up = new THREE.Vector3().fromArray(selection.normal).multiplyScalar(this.op === 'cut' ? -1 : 1);
    const isSquare = selection.normal.some((value) => Math.abs(value) === 1);
    const base = new THREE.Vector3().fromArray(selection.point).addScaledVector(up, isSquare ? 0 : -OVERLAP);
    const turn =
      up.z === -1
        ? [180, 0, 0]
        : degreesOf(new THREE.Quaternion().setFromUnitVectors(new THREE.Vector3(0, 0, 1), up.normalize()));
    this.shape.place = [{ rotate: turn }, { translate: isSquare ? base.toArray() : base.toArray().map(tidy) }];
  }

  /** @param {Drag} drag */
  drag({ shift, turn }) {
    const [{ rotate }, { translate }] = this.shape.place;
    this.picked = null;
    this.shape.place = [
      { rotate: degreesOf(quaternionOf(turn).multiply(quaternionOf(rotate))) },
      { translate: shift.map((by, axis) => tidy(translate[axis] + by)) },
    ];
  }

  async make() {
    const { session, shape } = this;
    const solid = this.op === 'new' ? freeName('part', [...session.solids.keys()]) : this.solid;
    const placed = session.solids.get(this.solid)?.placement;
    const frame =
      this.op === 'new' && placed?.flat().some((value, i) => value !== Number(i % 5 === 0)) ? [{ matrix: placed }] : [];
    const edit = {
      op: this.op === 'new' ? 'add' : this.op,
      solid,
      shape: { ...shape, place: [...shape.place, ...frame] },
    };
    const { revision, ids } = await session.edit([edit]);
    session.selectAt({ solid, feature: ids[0] }, revision);
  }
}

/** Where a shape turns about: its last shift. @param {Json} shape @returns {number[]} */
export function pivotOf(shape) {
  const last = shape.place?.at(-1)?.translate;
  return last?.every(Number.isFinite) ? last : [0, 0, 0];
}

/** A stored shape after a drag. Its steps grow only by a turn. @param {Json} shape @param {Drag} drag */
export function dragged(shape, { shift, turn }) {
  const pivot = pivotOf(shape);
  const steps = (shape.place ?? []).filter((/** @type {Json} */ step) => step.translate !== pivot);
  const translate = shift.map((by, axis) => (by ? tidy(pivot[axis] + by) : pivot[axis]));
  return { ...shape, place: [...steps, ...(turn.some(Boolean) ? [{ rotate: turn }] : []), { translate }] };
}
