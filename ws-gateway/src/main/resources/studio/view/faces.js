/** @import { Drawn } from '../types.js' */
import * as THREE from 'three';

/** Where the true surface is not known, as in a scan, facets that meet at less than about 24° are shaded as one. */
const SMOOTH = 0.915;
const CHUNK_BITS = 11;

/** @param {Drawn} a @param {Drawn} b */
const isSmooth = ({ surface, normal: a }, { surface: other, normal: b }) =>
  surface || other ? surface === other : a[0] * b[0] + a[1] * b[1] + a[2] * b[2] > SMOOTH;

/** The corners at the ends of each edge of a face, by their places in its lists. @param {Drawn} face */
function edgesOf({ loops }) {
  let end = 0;
  return loops.flatMap((length) => {
    const first = (end += length) - length;
    return Array.from({ length }, (_, k) => [first + k, first + ((k + 1) % length)]);
  });
}

/** @param {Drawn} face @param {number} corner */
export const pointOf = ({ points }, corner) => points.slice(3 * corner, 3 * corner + 3);

/** An edge of the facets that is part of a true edge. @typedef {{ id: number, ends: number[], points: number[][], beyond?: Drawn }} Border */

/** @param {Drawn} face */
function areaOf({ points, triangles }) {
  const triangle = new THREE.Triangle();
  let sum = 0;
  for (let i = 0; i < triangles.length; i += 3) {
    [triangle.a, triangle.b, triangle.c].forEach((corner, k) => corner.fromArray(points, 3 * triangles[i + k]));
    sum += triangle.getArea();
  }
  return sum;
}

/** @param {ArrayLike<number>} points */
export function geometryOf(points) {
  return new THREE.BufferGeometry().setAttribute('position', new THREE.BufferAttribute(Float32Array.from(points), 3));
}

/** A solid's faces, in chunks by id, so that a change rebuilds only the chunks that it touches. */
export class Faces {
  /** @type {Map<number, Drawn>} */
  byId = new Map();
  /** @type {Map<number, { surface: THREE.BufferGeometry, edges: THREE.BufferGeometry }>} */
  chunks = new Map();
  /** @type {Map<number, Drawn[]>} */
  #atVertex = new Map();
  /** @type {WeakMap<Drawn, number>} */
  #areas = new WeakMap();

  /** @param {Drawn[]} faces */
  constructor(faces = []) {
    this.update([], faces);
  }

  /** @param {number[]} removed @param {Drawn[]} faces */
  update(removed, faces) {
    /** @type {Set<number>} */
    const dirty = new Set();
    for (const id of [...removed, ...faces.map((face) => face.id)]) {
      const old = this.byId.get(id);
      for (const vertex of old?.vertices ?? []) {
        const rest = this.#around(vertex).filter((face) => face !== old);
        if (rest.length) this.#atVertex.set(vertex, rest);
        else this.#atVertex.delete(vertex);
      }
      this.byId.delete(id);
      dirty.add(id >> CHUNK_BITS);
    }
    for (const face of faces) {
      this.byId.set(face.id, face);
      if (!face.surface) this.#areas.set(face, areaOf(face));
      for (const vertex of face.vertices) {
        const around = this.#around(vertex);
        around.forEach((other) => isSmooth(face, other) && dirty.add(other.id >> CHUNK_BITS));
        this.#atVertex.set(vertex, [...around, face]);
      }
    }
    dirty.forEach((chunk) => this.#rebuild(chunk));
  }

  /** @param {number} vertex */
  #around(vertex) {
    return this.#atVertex.get(vertex) ?? [];
  }

  /** @param {number} chunk */
  #rebuild(chunk) {
    Object.values(this.chunks.get(chunk) ?? {}).forEach((geometry) => geometry.dispose());
    this.chunks.delete(chunk);
    const faces = Array.from(
      { length: 1 << CHUNK_BITS },
      (_, i) => this.byId.get((chunk << CHUNK_BITS) + i) ?? [],
    ).flat();
    if (!faces.length) return;
    /** @type {number[][]} */
    const [points, normals, index, owners, lines] = [[], [], [], [], []];
    for (const face of faces) {
      const first = points.length / 3;
      face.triangles.forEach((corner, i) => (index.push(first + corner), i % 3 || owners.push(face.id)));
      face.points.forEach((value) => points.push(value));
      if (face.normals.length) face.normals.forEach((value) => normals.push(value));
      else if (face.surface) face.vertices.forEach(() => normals.push(...face.normal));
      else face.vertices.forEach((vertex) => this.#addNormal(face, vertex, normals));
      this.#borders(face).forEach(({ points: [from, to] }) => lines.push(...from, ...to));
    }
    const surface = geometryOf(points)
      .setIndex(index)
      .setAttribute('normal', new THREE.Float32BufferAttribute(normals, 3));
    surface.userData.owners = owners;
    surface.computeBoundingBox();
    this.chunks.set(chunk, { surface, edges: geometryOf(lines) });
  }

  /** Weighted by area, so a flat face stays flat beside a fillet. @param {Drawn} face @param {number} vertex @param {number[]} normals */
  #addNormal(face, vertex, normals) {
    let [x, y, z] = [0, 0, 0];
    for (const other of this.#around(vertex)) {
      const weight = isSmooth(face, other) ? (this.#areas.get(other) ?? 0) + 1e-30 : 0;
      x += weight * other.normal[0];
      y += weight * other.normal[1];
      z += weight * other.normal[2];
    }
    const length = Math.hypot(x, y, z);
    normals.push(x / length, y / length, z / length);
  }

  /** The face across an edge. @param {Drawn} face @param {number[]} corners */
  #beyond(face, [from, to]) {
    const atEnd = this.#around(face.vertices[to]);
    const both = this.#around(face.vertices[from]).filter((other) => other !== face && atEnd.includes(other));
    return both.length > 1 ? both.find(({ edges }) => edges.includes(face.edges[from])) : both[0];
  }

  /** The edges of a facet that are drawn: those of its true face, and those where a flat one was sliced. @param {Drawn} face @returns {Border[]} */
  #borders(face) {
    return edgesOf(face).flatMap((corners) => {
      const beyond = this.#beyond(face, corners);
      const isSliced = !face.normals.length && beyond?.normal.every((value, axis) => value === face.normal[axis]);
      if (beyond && !isSliced && isSmooth(face, beyond)) return [];
      const [ends, points] = [corners.map((i) => face.vertices[i]), corners.map((i) => pointOf(face, i))];
      return { id: face.edges[corners[0]], ends, points, beyond };
    });
  }

  /** The facets of the true face that a facet is in. A flat one is picked alone. @param {Drawn} facet */
  trueFace(facet) {
    const found = new Set([facet]);
    for (const known of facet.normals.length ? found : []) {
      for (const corners of edgesOf(known)) {
        const beyond = this.#beyond(known, corners);
        if (beyond?.surface === facet.surface) found.add(beyond);
      }
    }
    return [...found];
  }

  /** The true edge of a facet's face that is nearest to a point, its nearest part first. @param {Drawn} facet @param {number[]} point @returns {Border[]} */
  trueEdge(facet, point) {
    const at = new THREE.Vector3().fromArray(point);
    const distance = (/** @type {Border} */ { points }) =>
      new THREE.Line3(...points.map((end) => new THREE.Vector3().fromArray(end)))
        .closestPointToPoint(at, true, new THREE.Vector3())
        .distanceTo(at);
    const all = this.trueFace(facet).flatMap((face) => this.#borders(face));
    if (!all.length) return [];
    const distances = all.map(distance);
    const nearest = all[distances.reduce((best, value, i) => (value < distances[best] ? i : best), 0)];
    const { beyond } = nearest;
    /** @type {Map<number, Border[]>} */
    const atVertex = new Map();
    for (const border of all) {
      if (beyond?.surface ? border.beyond?.surface !== beyond.surface : border.beyond !== beyond) continue;
      border.ends.forEach((vertex) => atVertex.set(vertex, [...(atVertex.get(vertex) ?? []), border]));
    }
    const chain = new Set([nearest]);
    for (const { ends } of chain) ends.forEach((vertex) => atVertex.get(vertex)?.forEach((next) => chain.add(next)));
    return [...chain];
  }

  /** New objects that show the faces. @param {THREE.Material} surface @param {THREE.Material} [edges] */
  objects(surface, edges) {
    return [...this.chunks.values()].flatMap((chunk) => [
      new THREE.Mesh(chunk.surface, surface),
      ...(edges ? [new THREE.LineSegments(chunk.edges, edges)] : []),
    ]);
  }

  get box() {
    return [...this.chunks.values()].reduce(
      (box, { surface }) => box.union(surface.boundingBox ?? box),
      new THREE.Box3(),
    );
  }
}

/** Faces as a see-through body. @param {Drawn[]} faces @param {THREE.ColorRepresentation} color */
export function ghost(faces, color, opacity = 0.22) {
  const skin = new THREE.MeshLambertMaterial({
    color,
    opacity,
    transparent: true,
    depthWrite: false,
    polygonOffset: true,
    polygonOffsetFactor: -1,
    polygonOffsetUnits: -1,
  });
  const edges = new THREE.LineBasicMaterial({ color, opacity: 0.8, transparent: true, depthTest: false });
  const group = new THREE.Group();
  new Faces(faces).objects(skin, edges).forEach((object) => group.add(object));
  return group;
}
