/** @import { Json } from './types.js' */

/** @param {number[]} translate @param {number[]} [rotate] */
const at = (translate, rotate) => ({ place: rotate ? [{ rotate }, { translate }] : [{ translate }] });
/** @param {number} r @param {number} h */
const cylinder = (r, h) => ({ type: 'cylinder', r, h });
/** @param {string} solid @param {[string, string, Json][]} features */
const part = (solid, ...features) => features.map(([op, id, shape]) => ({ op, solid, id, shape }));
/** @param {number[]} flat */
const ring = (flat) => [flat.flatMap((x, i) => (i % 2 ? [] : [[x, flat[i + 1]]]))];
/** @param {number} count @param {(n: number) => [string, string, Json]} feature */
const several = (count, feature) => Array.from({ length: count }, (_, n) => feature(n));

const bracket = () =>
  part(
    'bracket',
    ['add', 'foot', { type: 'box', size: [70, 50, 8] }],
    ['add', 'wall', { type: 'box', size: [8, 50, 40] }],
    ['add', 'crown', { ...cylinder(25, 8), ...at([0, 25, 40], [0, 90, 0]) }],
    ['add', 'boss', { ...cylinder(15, 14), ...at([0, 25, 40], [0, 90, 0]) }],
    ['add', 'rib', { type: 'extrude', profile: ring([8, 8, 42, 8, 8, 24]), h: 6, ...at([0, 28, 0], [90, 0, 0]) }],
    ['cut', 'bore', { ...cylinder(9, 14), ...at([0, 25, 40], [0, 90, 0]) }],
    ...several(2, (n) => ['cut', `bolt hole ${n + 1}`, { ...cylinder(4.5, 8), ...at([55, 12 + 26 * n, 0]) }]),
  );

const flange = () =>
  part(
    'flange',
    ['add', 'disc', cylinder(50, 10)],
    ['add', 'hub', { type: 'revolve', profile: ring([0, 10, 29, 10, 24, 18, 24, 34, 22, 36, 0, 36]) }],
    ['cut', 'bore', cylinder(16, 36)],
    ['cut', 'keyway', { type: 'box', size: [8, 19, 36], ...at([-4, 0, 0]) }],
    ...several(6, (n) => [
      'cut',
      `bolt hole ${n + 1}`,
      { ...cylinder(4.5, 10), place: [{ translate: [39, 0, 0] }, { rotate: [0, 0, 60 * n] }] },
    ]),
  );

/** @param {number[]} above the outline from the foot upward, as radius and height */
const lathed = (...above) => ({
  type: 'revolve',
  segments: 40,
  profile: ring([0, 0, 14, 0, 14, 3, 12, 5, 12, 6.5, 8, 10, ...above]),
});
/** @param {number} r @param {number} z */
const knob = (r, z) => ({ type: 'sphere', r, segments: 32, ...at([0, 0, z]) });
const HORSE = [-8, 9, 8, 9, 9, 24, 6, 38, 0, 46, -2, 50, -4, 45, -14, 35, -12, 30, -3, 33, -8, 20];

const chess = () =>
  [
    part('pawn', ['add', 'body', lathed(5, 16, 4, 23, 8, 24, 8, 26, 0, 27)], ['add', 'head', knob(7, 32)]),
    part(
      'rook',
      ['add', 'body', lathed(7, 20, 7, 32, 10.5, 35, 10.5, 45, 7, 45, 7, 40, 0, 40)],
      ...several(3, (n) => [
        'cut',
        `gap ${n + 1}`,
        { type: 'box', size: [30, 3, 8], center: true, ...at([0, 0, 45], [0, 0, 60 * n]) },
      ]),
    ),
    part(
      'knight',
      ['add', 'base', lathed(0, 10)],
      ['add', 'horse', { type: 'extrude', profile: ring(HORSE), h: 8, ...at([0, 4, 0], [90, 0, 0]) }],
    ),
    part(
      'bishop',
      ['add', 'body', lathed(5, 20, 4, 33, 9, 34, 9, 36, 4, 38, 7, 42, 7, 47, 5, 51, 0, 56)],
      ['add', 'tip', knob(2.2, 56.5)],
      ['cut', 'slit', { type: 'box', size: [1.5, 20, 14], center: true, ...at([5, 0, 51], [0, 35, 0]) }],
    ),
    part(
      'queen',
      ['add', 'body', lathed(5.5, 24, 4.5, 44, 10, 45, 10, 47, 5.5, 49, 6, 55, 10, 63, 6, 62, 0, 65)],
      ['add', 'pearl', knob(2.8, 66.5)],
    ),
    part(
      'king',
      ['add', 'body', lathed(6, 24, 5, 47, 10.5, 48, 10.5, 50, 6, 52, 9.5, 65, 0, 68)],
      ['add', 'post', { type: 'box', size: [3, 3, 14], center: true, ...at([0, 0, 73]) }],
      ['add', 'bar', { type: 'box', size: [10, 3, 3], center: true, ...at([0, 0, 74.5]) }],
    ),
  ].flatMap((edits, n) => [...edits, { op: 'move', solid: edits[0].solid, ...at([34 * n - 85, 0, 0]) }]);

export const EXAMPLES = [
  { name: 'Bracket', about: 'Boxes, a rib and three holes', edits: bracket },
  { name: 'Flange', about: 'A turned hub and a bolt circle', edits: flange },
  { name: 'Chess set', about: 'Six lathed pieces', edits: chess },
];
