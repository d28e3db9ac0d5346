/** @import { Json } from '../types.js' */
import * as THREE from 'three';
import { quaternionOf } from './gizmo.js';

/** @param {number[][]} ring */
const outline = (ring) => ring.map(([x, y]) => new THREE.Vector2(x, y));
/** @param {number} low @param {number} high @param {number} h */
const frustum = (low, high, h) =>
  new THREE.CylinderGeometry(high, low, h, 48).rotateX(Math.PI / 2).translate(0, 0, h / 2);

/** @type {Record<string, (shape: Json) => THREE.BufferGeometry>} */
const GEOMETRIES = {
  box: ({ size: [x, y, z] }) => new THREE.BoxGeometry(x, y, z).translate(x / 2, y / 2, z / 2),
  cylinder: ({ r, h }) => frustum(r, r, h),
  cone: ({ r1, r2, h }) => frustum(r1, r2, h),
  sphere: ({ r }) => new THREE.SphereGeometry(r, 40, 20),
  torus: ({ major, minor }) => new THREE.TorusGeometry(major, minor, 20, 48),
  extrude: ({ profile, h }) =>
    new THREE.ExtrudeGeometry(new THREE.Shape(outline(profile[0])), { depth: h, bevelEnabled: false }),
  revolve: ({ profile: [ring], angle }) =>
    new THREE.LatheGeometry(outline([...ring, ring[0]]), 48, Math.PI / 2, THREE.MathUtils.degToRad(angle)).rotateX(
      Math.PI / 2,
    ),
};

/** A rough picture of a shape that is not made yet. @param {Json} shape @param {THREE.ColorRepresentation} color */
export function previewOf(shape, color) {
  const group = new THREE.Group();
  if (!GEOMETRIES[shape.type] || /[[:,]"[^"]*"[\],}]/.test(JSON.stringify({ ...shape, type: 0 }))) return group;
  const geometry = GEOMETRIES[shape.type](shape);
  const looks = { color, transparent: true, depthTest: false };
  group.add(new THREE.Mesh(geometry, new THREE.MeshLambertMaterial({ ...looks, opacity: 0.4 })));
  group.add(new THREE.LineSegments(new THREE.EdgesGeometry(geometry, 25), new THREE.LineBasicMaterial(looks)));
  group.quaternion.copy(quaternionOf(shape.place[0].rotate));
  group.position.fromArray(shape.place[1].translate);
  return group;
}
