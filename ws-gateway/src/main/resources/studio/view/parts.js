/** @import { Drawn } from '../types.js' */
import * as THREE from 'three';
import { geometryOf } from './faces.js';

/** The face itself, or its edge or corner that is nearest to a click. @param {Drawn} face @param {number[]} hit @param {string} kind */
export function nearestPart(face, hit, kind) {
  if (kind === 'face') return { id: face.id, near: hit, points: [hit] };
  const point = new THREE.Vector3().fromArray(hit);
  let start = 0;
  const parts = face.loops.flatMap((length) => {
    const first = (start += length) - length;
    return Array.from({ length }, (_, k) => {
      const points = (kind === 'edge' ? [k, (k + 1) % length] : [k, k]).map((i) =>
        face.points.slice(3 * (first + i), 3 * (first + i) + 3),
      );
      const line = new THREE.Line3(...points.map((end) => new THREE.Vector3().fromArray(end)));
      const closest = kind === 'edge' ? line.closestPointToPoint(point, true, new THREE.Vector3()) : line.start;
      return {
        id: face.edges[first + k],
        near: line.getCenter(new THREE.Vector3()).toArray(),
        points,
        distance: closest.distanceTo(point),
      };
    });
  });
  return parts.reduce((best, part) => (part.distance < best.distance ? part : best));
}

/** @param {number[][]} points */
export function markOf(points) {
  const looks = { color: 0xe03131, depthTest: false, transparent: true };
  const geometry = geometryOf(points.flat());
  return new THREE.Group().add(
    new THREE.Line(geometry, new THREE.LineBasicMaterial(looks)),
    new THREE.Points(geometry, new THREE.PointsMaterial({ ...looks, size: 7, sizeAttenuation: false })),
  );
}
