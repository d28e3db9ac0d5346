/** @import { Session } from '../session.js' */
/** @import { Drawn, Selection } from '../types.js' */
/** @import { Gizmo } from './gizmo.js' */
/** @import { Solids } from './solids.js' */
import * as THREE from 'three';
import { colourOf } from '../chrome.js';
import { ghost } from './faces.js';
import { markOf, nearestPart } from './parts.js';

const OWN = 0xf08c00;
const HOVER = 0x1c7ed6;
/** The pointer must rest for so many milliseconds, so that passing over a large model costs nothing. */
const HOVER_DELAY = 40;

/** On a face that is square to an axis, the point is exactly on it and on whole millimetres. @param {THREE.Vector3} point @param {Drawn} face */
function tidyPoint(point, face) {
  const axis = face.normal.findIndex((value) => Math.abs(value) === 1);
  return point
    .toArray()
    .map((value, k) => (k === axis ? face.points[k] : axis >= 0 ? Math.round(value) : Number(value.toFixed(3))));
}

/** The facet under the pointer, and the point in its solid's coordinates. @param {Solids} solids @param {MouseEvent} event */
function facetAt(solids, event) {
  const { viewport } = solids;
  const meshes = solids.bodies.children.flatMap((body) => body.children.filter((part) => part instanceof THREE.Mesh));
  const hit = viewport
    .rayAt(event)
    .intersectObjects(meshes, false)
    .find(({ point }) => viewport.clipping.every((plane) => plane.distanceToPoint(point) >= 0));
  if (!(hit?.object instanceof THREE.Mesh)) return null;
  const { solid, member } = hit.object.parent?.userData ?? {};
  const faces = solids.faces.get(solid);
  const face = faces?.byId.get(hit.object.geometry.userData.owners[hit.faceIndex ?? 0]);
  return faces && face ? { solid, member, faces, face, point: hit.object.worldToLocal(hit.point.clone()) } : null;
}

/** Lights up what a click would pick: a true face, or an edge or a corner for a tool that wants one. @param {Solids} solids @param {() => string | undefined} picking */
export function markHover(solids, picking) {
  const { element } = solids.viewport;
  let timer = 0;
  /** @param {MouseEvent | null} event */
  function show(event) {
    const found = event && !event.buttons && solids.bodies.visible ? facetAt(solids, event) : null;
    const kind = picking() ?? 'face';
    const part = found && kind !== 'face' && nearestPart(found.faces, found.face, found.point.toArray(), kind);
    const facets = found && kind === 'face' ? found.faces.trueFace(found.face) : [];
    const id = part ? part.id : facets.reduce((least, facet) => Math.min(least, facet.id), Infinity);
    const count = part ? (part.lines?.length ?? 2) / 2 : facets.length;
    const shown = found && count ? `${kind} ${id} of ${found.member ?? found.solid}, in ${count} parts` : '';
    if (shown === (element.dataset.hover ?? '')) return;
    element.dataset.hover = shown;
    const mark = part ? markOf(part, HOVER) : ghost(facets, HOVER, 0.15);
    solids.setLayer('hover', found ? [solids.frameOf(found.member ?? found.solid, mark)] : []);
  }
  element.addEventListener('pointermove', (event) => {
    clearTimeout(timer);
    timer = setTimeout(() => show(event), HOVER_DELAY);
  });
  const clear = () => (clearTimeout(timer), show(null));
  element.addEventListener('pointerleave', clear);
  element.addEventListener('pointerdown', clear);
  solids.on('drawn', clear);
}

/** A click picks a face, and then the feature that made it. @param {Session} session @param {Solids} solids @param {Gizmo} gizmo */
export function pickOnClick(session, solids, gizmo) {
  const { viewport } = solids;
  let down = [0, 0];
  viewport.element.addEventListener(
    'pointerdown',
    (event) => (down = gizmo.isUnderPointer ? [-9, -9] : [event.clientX, event.clientY]),
  );
  viewport.element.addEventListener('click', async (event) => {
    if (Math.hypot(event.clientX - down[0], event.clientY - down[1]) > 4) return;
    const found = facetAt(solids, event);
    if (!found) return session.select(null);
    const { solid, member, face, point } = found;
    const picked = {
      solid,
      member,
      face: face.id,
      point: tidyPoint(point, face),
      hit: point.toArray(),
      normal: face.normal,
    };
    const blame =
      session.pinned === null ? await session.call('blame', { solid, face: face.id }).catch(() => null) : null;
    const [maker] = blame?.origins ?? [];
    session.select({
      ...picked,
      feature: maker?.feature,
      maker: maker && `${maker.author}, in revision ${maker.revision}`,
    });
  });
}

/** Shows everyone's selected face and feature, each in their colour. @param {Session} session @param {Solids} solids */
export function markSelections(session, solids) {
  /** Another person's selection is whatever they sent, so nothing in it is trusted. @param {Selection | null} selection @param {THREE.ColorRepresentation} colour */
  async function marks(selection, colour) {
    const features = session.solids.get(selection?.solid ?? '')?.features;
    if (!selection || !features) return [];
    const { solid } = selection;
    const faces = solids.faces.get(solid);
    const face = faces?.byId.get(selection.face ?? 0);
    const offset = features.findIndex(({ id, shape }) => id === selection.feature && shape !== null);
    const operand =
      offset < 0 ? [] : (await session.query(solid, 'operands', { offset, limit: 1 })).value.items[0].faces;
    const box = faces?.box;
    const outline = !face && offset < 0 && box ? [new THREE.Box3Helper(box, colour)] : [];
    return [
      solids.frameOf(
        `${selection.member ?? solid}`,
        ghost(faces && face ? faces.trueFace(face) : [], colour, 0.5),
        ghost(operand, colour, face ? 0.06 : 0.3),
        ...outline,
      ),
    ];
  }
  const refresh = session.background(async () => {
    const others = [...session.people.values()].map(({ name, selection }) => marks(selection, colourOf(name)));
    solids.setLayer('selections', (await Promise.all([marks(session.selection, OWN), ...others])).flat());
  });
  let told = '';
  session.on('people', () => {
    const now = JSON.stringify([...session.people.values()].map(({ selection }) => selection));
    if (now !== told) refresh();
    told = now;
  });
  session.on('selection', refresh);
  solids.on('drawn', refresh);
}
