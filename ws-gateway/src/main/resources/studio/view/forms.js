/** @import { Session } from '../session.js' */
/** @import { Json } from '../types.js' */
import * as THREE from 'three';
import { formatNumber } from '../dom.js';
import { geometryOf, ghost } from './faces.js';

/** @typedef {(session: Session, solid: string, clippingPlanes: THREE.Plane[], depth: number) => Promise<{ objects: THREE.Object3D[], caption: string }>} Drawer */

/** @type {Record<string, number>} */
export const OP_COLOURS = { add: 0x2563d0, cut: 0xd9480f, intersect: 0x7048e8 };

/** @param {{ items: unknown[], total: number }} page @param {string} what */
const counted = ({ items, total }, what) =>
  `${items.length < total ? `The first ${items.length} of ` : ''}${total} ${what}`;

/** @type {Drawer} */
async function operands(session, solid) {
  const page = await session.pages(solid, 'operands', { limit: 100 }, 500);
  return {
    objects: page.items.map(({ op, faces }) => ghost(faces, OP_COLOURS[op] ?? 0x0ca678)),
    caption: `${counted(page, 'operands')}: blue adds, red cuts`,
  };
}

/** @type {Drawer} */
async function cells(session, solid, clippingPlanes, depth) {
  const page = await session.pages(solid, 'cells', { depth }, 300_000);
  const objects = [true, false].map((isFull) => {
    const some = page.items.filter(({ full }) => full === isFull);
    const looks = isFull
      ? { color: 0x3b78d8 }
      : { color: 0xf0b14a, transparent: true, opacity: 0.16, depthWrite: false };
    const cubes = new THREE.InstancedMesh(
      new THREE.BoxGeometry().translate(0.5, 0.5, 0.5),
      new THREE.MeshLambertMaterial({ ...looks, clippingPlanes }),
      some.length,
    );
    const matrix = new THREE.Matrix4();
    some.forEach(({ min, size }, n) =>
      cubes.setMatrixAt(n, matrix.makeScale(0.88 * size, 0.88 * size, 0.88 * size).setPosition(min[0], min[1], min[2])),
    );
    return cubes;
  });
  return { objects, caption: `${counted(page, 'cells')}: blue is full, amber is boundary` };
}

const STEPS = 4;
const WEIGHTS = Array.from({ length: STEPS + 1 }, (_, i) => i / STEPS).map((t) => [
  (1 - t) ** 3,
  3 * t * (1 - t) ** 2,
  3 * t * t * (1 - t),
  t ** 3,
]);
/** For each corner of the triangles on a patch's six sides, the control points that it takes and their weights. */
const CORNERS = [
  [1, 4, 16],
  [4, 16, 1],
  [16, 1, 4],
].flatMap(([u, v, w]) =>
  [0, 3 * w].flatMap((base) =>
    Array.from({ length: STEPS * STEPS * 6 }, (_, n) => {
      const quad = Math.floor(n / 6);
      const [i, j] = [(quad % STEPS) + [0, 1, 1, 0, 1, 0][n % 6], Math.floor(quad / STEPS) + [0, 0, 1, 0, 1, 1][n % 6]];
      return Array.from({ length: 16 }, (_, k) => [
        base + (k % 4) * u + (k >> 2) * v,
        WEIGHTS[i][k % 4] * WEIGHTS[j][k >> 2],
      ]).filter(([, weight]) => weight);
    }),
  ),
);

/** @type {Drawer} */
async function patches(session, solid, clippingPlanes) {
  const page = await session.pages(solid, 'patches', { limit: 500 }, 3000);
  const field = Object.keys(page.items[0]?.fields ?? {}).at(0);
  /** @type {number[][]} */
  const [points, values] = [[], []];
  page.items.forEach((/** @type {Json} */ { points: net, fields }, n) => {
    const middle = [0, 1, 2].map((axis) => (net[21][axis] + net[42][axis]) / 2);
    for (const terms of CORNERS) {
      middle.forEach((centre, axis) =>
        points.push(0.06 * centre + 0.94 * terms.reduce((sum, [at, weight]) => sum + weight * net[at][axis], 0)),
      );
      values.push(
        field === undefined
          ? (n * 0.618) % 1
          : terms.reduce((sum, [at, weight]) => sum + weight * fields[field][at], 0),
      );
    }
  });
  const [low, high] = [
    values.reduce((a, b) => Math.min(a, b), Infinity),
    values.reduce((a, b) => Math.max(a, b), -Infinity),
  ];
  const colour = new THREE.Color();
  const colours = values.flatMap((value) =>
    (field === undefined
      ? colour.setHSL(0.45 + value / 4, 0.45, 0.45)
      : colour.setHSL(0.66 * (1 - (value - low) / (high - low || 1)), 0.85, 0.45)
    ).toArray(),
  );
  const skin = new THREE.MeshLambertMaterial({
    vertexColors: true,
    flatShading: true,
    side: THREE.DoubleSide,
    clippingPlanes,
  });
  const dots = new THREE.PointsMaterial({
    color: 0x1c2636,
    size: page.total > 200 ? 1.5 : 4,
    sizeAttenuation: false,
    clippingPlanes,
  });
  const surface = new THREE.Mesh(
    geometryOf(points).setAttribute('color', new THREE.Float32BufferAttribute(colours, 3)),
    skin,
  );
  const scale =
    field === undefined ? '' : `; ${field} from ${formatNumber(low, 3)} (blue) to ${formatNumber(high, 3)} (red)`;
  return {
    objects: [surface, new THREE.Points(geometryOf(page.items.flatMap((patch) => patch.points.flat())), dots)],
    caption: `${counted(page, 'patches')} with their control points${scale}`,
  };
}

/** @type {Drawer} */
async function tetrahedra(session, solid, clippingPlanes) {
  const page = await session.pages(solid, 'tetrahedra', {}, 60_000);
  const points = page.items.flatMap((/** @type {{ points: number[][] }} */ { points: at }) =>
    [0, 2, 1, 0, 1, 3, 1, 2, 3, 0, 3, 2].flatMap((k) =>
      at[k].map((value, axis) => 0.88 * value + 0.03 * (at[0][axis] + at[1][axis] + at[2][axis] + at[3][axis])),
    ),
  );
  return {
    objects: [
      new THREE.Mesh(
        geometryOf(points),
        new THREE.MeshLambertMaterial({ color: 0x7fb5a5, flatShading: true, clippingPlanes }),
      ),
    ],
    caption: counted(page, 'tetrahedra'),
  };
}

/** How each form is drawn. The B-rep is the usual view. @type {Record<string, Drawer>} */
export const DRAWERS = { csg: operands, soe: cells, arep: patches, cells: tetrahedra };
