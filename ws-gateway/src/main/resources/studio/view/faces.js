/** @import { Drawn } from '../types.js' */
import * as THREE from 'three';

/** Faces that meet at less than about 24° are facets of one round surface. */
const SMOOTH = 0.915;
const CHUNK_BITS = 11;

/** @param {Drawn} a @param {Drawn} b */
const isSmooth = ({ normal: a }, { normal: b }) => a[0] * b[0] + a[1] * b[1] + a[2] * b[2] > SMOOTH;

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
      this.#areas.set(face, areaOf(face));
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
      face.vertices.forEach((vertex) => this.#addNormal(face, vertex, normals));
      this.#addEdges(face, lines);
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

  /** An edge between two facets of a round surface is left out. @param {Drawn} face @param {number[]} lines */
  #addEdges(face, lines) {
    let start = 0;
    for (const length of face.loops) {
      for (let i = start; i < start + length; i++) {
        const next = i + 1 < start + length ? i + 1 : start;
        const atEnd = this.#around(face.vertices[next]);
        const beyond = this.#around(face.vertices[i]).find((other) => other !== face && atEnd.includes(other));
        const isSplit = beyond?.normal.every((value, axis) => value === face.normal[axis]);
        if (!beyond || isSplit || !isSmooth(face, beyond))
          lines.push(...face.points.slice(3 * i, 3 * i + 3), ...face.points.slice(3 * next, 3 * next + 3));
      }
      start += length;
    }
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
