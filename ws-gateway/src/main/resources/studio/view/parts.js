/** @import { Drawn } from '../types.js' */
/** @import { Faces } from './faces.js' */
import * as THREE from 'three';
import { geometryOf, pointOf } from './faces.js';

/**
 * What a click picks for a tool.
 * @typedef {object} Part
 * @property {number} id the same for every click on this part
 * @property {number[]} near a point of it
 * @property {number[][]} [lines] the ends of each stretch of an edge
 */

/**
 * The true face itself, or its edge or corner that is nearest to a click. A ball has no edge.
 * @param {Faces} faces @param {Drawn} facet @param {number[]} hit @param {string} kind @returns {Part | undefined}
 */
export function nearestPart(faces, facet, hit, kind) {
  if (kind === 'face') return { id: facet.id, near: hit };
  if (kind === 'vertex') {
    const point = new THREE.Vector3().fromArray(hit);
    const distance = (/** @type {Part} */ { near }) => point.distanceTo(new THREE.Vector3().fromArray(near));
    return facet.vertices
      .map((id, corner) => ({ id, near: pointOf(facet, corner) }))
      .reduce((best, part) => (distance(part) < distance(best) ? part : best));
  }
  const edge = faces.trueEdge(facet, hit);
  if (!edge.length) return undefined;
  const [from, to] = edge[0].points;
  return {
    id: edge.reduce((least, { id }) => Math.min(least, id), Infinity),
    near: from.map((value, axis) => (value + to[axis]) / 2),
    lines: edge.flatMap(({ points }) => points),
  };
}

/** @param {Part} part @param {THREE.ColorRepresentation} color */
export function markOf({ near, lines = [] }, color = 0xe03131) {
  const looks = { color, depthTest: false, transparent: true };
  return new THREE.Group().add(
    new THREE.LineSegments(geometryOf(lines.flat()), new THREE.LineBasicMaterial(looks)),
    new THREE.Points(geometryOf(near), new THREE.PointsMaterial({ ...looks, size: 7, sizeAttenuation: false })),
  );
}
