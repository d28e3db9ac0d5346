// Times PlaneGCS on a sketch, for `tests/bench sketch`: node planegcs.mjs FOLDER SKETCH.json
// The folder is one where `npm install @salusoft89/planegcs@1.3.0` has been run. Prints {millis, points}.
import { readFileSync } from 'node:fs';
import { resolve } from 'node:path';
import { pathToFileURL } from 'node:url';

const [folder, file] = process.argv.slice(2);
const { make_gcs_wrapper, Algorithm, DebugMode, SolveStatus } = await import(
  pathToFileURL(resolve(folder, 'node_modules/@salusoft89/planegcs/dist/index.js'))
);
const { points, curves = {}, constraints } = JSON.parse(readFileSync(file, 'utf8'));
const pinned = new Set(Object.values(constraints).flatMap(({ type, of }) => (type === 'fixed' ? of : [])));

function curve([id, { line, arc }]) {
  if (line) return [{ id, type: 'line', p1_id: line[0], p2_id: line[1] }];
  const [[cx, cy], from, to] = arc.map((name) => points[name]);
  const [start_angle, end_angle] = [from, to].map(([x, y]) => Math.atan2(y - cy, x - cx));
  const radius = Math.hypot(from[0] - cx, from[1] - cy);
  return [
    { id, type: 'arc', c_id: arc[0], start_id: arc[1], end_id: arc[2], radius, start_angle, end_angle },
    { id: `${id} rules`, type: 'arc_rules', a_id: id },
  ];
}

// Only what the benchmark's sketches use. Tangency at a shared end is a right angle with the radius, as it is for us.
const TRANSLATIONS = {
  fixed: () => [],
  horizontal: ([l_id]) => [{ type: 'horizontal_l', l_id }],
  vertical: ([l_id]) => [{ type: 'vertical_l', l_id }],
  distance: ([p1_id, p2_id], distance) => [{ type: 'p2p_distance', p1_id, p2_id, distance }],
  radius: ([a_id], radius) => [{ type: 'arc_radius', a_id, radius }],
  tangent([straight, round]) {
    const [{ line }, { arc }] = [curves[straight], curves[round]];
    const shared = line.find((end) => arc.includes(end));
    return [{ type: 'perpendicular_pppp', l1p1_id: line[0], l1p2_id: line[1], l2p1_id: arc[0], l2p2_id: shared }];
  },
};

const primitives = [
  ...Object.entries(points).map(([id, [x, y]]) => ({ id, type: 'point', x, y, fixed: pinned.has(id) })),
  ...Object.entries(curves).flatMap(curve),
  ...Object.entries(constraints).flatMap(([id, { type, of, value }]) =>
    TRANSLATIONS[type](of, value).map((constraint) => ({ id, ...constraint })),
  ),
];

const solver = await make_gcs_wrapper();
solver.debug_mode = DebugMode.NoDebug;
let best = {};
for (const algorithm of [Algorithm.DogLeg, Algorithm.LevenbergMarquardt]) {
  for (let runs = 0, spent = 0; runs < 3 || spent < 1000; runs++) {
    solver.clear_data();
    solver.push_primitives_and_params(structuredClone(primitives));
    const start = performance.now();
    const status = solver.solve(algorithm);
    const millis = performance.now() - start;
    spent += millis;
    if (status <= SolveStatus.Converged && millis < (best.millis ?? Infinity)) {
      solver.apply_solution();
      const solved = solver.sketch_index.get_primitives().filter(({ type }) => type === 'point');
      best = { millis, points: Object.fromEntries(solved.map(({ id, x, y }) => [id, [x, y]])) };
    }
  }
}
console.log(JSON.stringify(best));
