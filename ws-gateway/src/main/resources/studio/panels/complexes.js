/** @import { Session } from '../session.js' */
/** @import { Json } from '../types.js' */
/** @import { Solids } from '../view/solids.js' */
import * as THREE from 'three';
import { button, fill, formatNumber, h } from '../dom.js';
import { geometryOf } from '../view/faces.js';

/** Faces are see-through: inner walls and loose sheets orange, and the rest by their region. @param {Record<string, Json[]>} complex */
function objectsOf({ vertices, edges, faces }) {
  const skins = faces.map(({ back, front, triangles }) => {
    const isInner = back > 0 === front > 0;
    const color = new THREE.Color().setHSL(isInner ? 0.08 : 0.58 + 0.13 * (Math.max(back, front) - 1), 0.7, 0.5);
    return new THREE.Mesh(
      geometryOf(triangles),
      new THREE.MeshBasicMaterial({
        color,
        side: THREE.DoubleSide,
        transparent: true,
        depthWrite: false,
        opacity: isInner ? 0.55 : 0.16,
      }),
    );
  });
  const ends = edges.flatMap((edge) => edge.vertices.flatMap((/** @type {number} */ id) => vertices[id - 1].at));
  const dots = new THREE.PointsMaterial({ color: 0x1c2636, size: 4, sizeAttenuation: false });
  return [
    ...skins,
    new THREE.LineSegments(geometryOf(ends), new THREE.LineBasicMaterial({ color: 0x1c2636 })),
    new THREE.Points(geometryOf(vertices.flatMap(({ at }) => at)), dots),
  ];
}

/** Lists the model's complexes, and draws one in place of the solids. @param {Session} session @param {Solids} solids */
export function complexes(session, solids) {
  const element = h('section', { 'aria-label': 'Complexes' });
  let chosen = '';
  const refresh = session.background(async () => {
    const names = [...new Set(Object.keys(session.state.entities).map((key) => key.split('/')[0]))];
    if (!names.length && !element.childElementCount) return;
    const facts = h('p', { className: 'hint' });
    const buttons = names.map((name) =>
      button(name, () => ((chosen = chosen === name ? '' : name), refresh()), { 'aria-pressed': name === chosen }),
    );
    fill(
      element,
      ...(names.length ? [h('h3', {}, 'Complexes'), h('div', { className: 'row wrap' }, ...buttons), facts] : []),
    );
    /** @type {Record<string, Json[]> | null} */
    const complex = names.includes(chosen) ? (await session.query(chosen, 'complex')).value : null;
    solids.setLayer('complex', complex ? objectsOf(complex) : []);
    solids.veil('complex', complex && 'hide');
    if (!complex) return;
    const count = (/** @type {string} */ kind) => `${kind} ${complex[kind].length}`;
    const sum = (/** @type {string} */ kind, /** @type {string} */ measure) =>
      formatNumber(complex[kind].reduce((total, one) => total + one[measure], 0));
    facts.textContent = `${count('regions')} (${sum('regions', 'volume')} mm³), ${count('faces')} (${sum('faces', 'area')} mm²), ${count('edges')} (${sum('edges', 'length')} mm), ${count('vertices')}`;
  });
  session.on('state', refresh);
  return element;
}
