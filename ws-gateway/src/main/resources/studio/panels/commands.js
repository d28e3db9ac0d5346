/** @import { Session } from '../session.js' */
/** @import { Json } from '../types.js' */

/**
 * An edit that a short form makes.
 * @typedef {object} Command
 * @property {Json} fields what can be typed
 * @property {'face' | 'edge' | 'vertex'} [pick] what a click names
 * @property {(fields: Json, solid: string) => Json} [edit] where the edit is not just the fields
 */

/** @param {string} family @param {Json} defaults @returns {Command} */
const part = (family, defaults) => ({
  fields: { solid: family, with: defaults },
  edit: ({ solid, ...rest }) => ({ op: 'add', solid, shape: { type: 'part', family, ...rest } }),
});

/** The tools on faces, edges and corners. @type {Record<string, Command>} */
export const LOCAL = {
  Push: { fields: { op: 'push', distance: 5 }, pick: 'face' },
  Chamfer: { fields: { op: 'chamfer', distance: 1, chain: true }, pick: 'edge' },
  Fillet: { fields: { op: 'fillet', radius: 2, chain: true }, pick: 'edge' },
  Tweak: { fields: { op: 'tweak', to: [0, 0, 0] }, pick: 'vertex' },
};

/** @param {Session} session @param {Json} how @returns {Command} */
function pattern({ feature }, how) {
  return {
    fields: how,
    edit: (fields, solid) => ({
      op: 'set',
      solid,
      id: feature?.id,
      shape: { type: 'pattern', shape: feature?.shape, ...fields },
    }),
  };
}

/** The rest, as far as they suit what is selected. @param {Session} session @returns {Record<string, Command>} */
export function moreCommands(session) {
  const name = session.selection?.member ?? session.solidName;
  const families = Object.entries(session.state.families ?? {}).map(([family, { parameters }]) => [
    `Part: ${family}`,
    part(family, parameters),
  ]);
  const shift = { place: [{ translate: [50, 0, 0] }] };
  return {
    Parameter: { fields: { op: 'param', name: 'thickness', value: 3 }, edit: (fields) => fields },
    ...(session.feature && {
      'Linear pattern': pattern(session, { count: 3, step: [10, 0, 0] }),
      'Polar pattern': pattern(session, { count: 6, angle: 360 }),
    }),
    ...(name !== undefined && {
      Slice: { fields: { op: 'slice', normal: [0, 0, 1], offset: 5 } },
      Tidy: { fields: { op: 'tidy' } },
      'Paint the solid': { fields: { op: 'paint', colour: '#d9822b', material: 'brass' } },
      'Paint a face': { fields: { op: 'paint', colour: '#d9822b' }, pick: 'face' },
      Duplicate: { fields: { as: `${name} copy` }, edit: (fields) => ({ op: 'duplicate', solid: name, ...fields }) },
      Rename: { fields: { as: name }, edit: (fields) => ({ op: 'rename', solid: name, ...fields }) },
      Instance: {
        fields: { solid: `${session.solidName} 1`, ...shift },
        edit: (fields, of) => ({ op: 'instance', of, ...fields }),
      },
      Motion: {
        fields: { name: 'motion', translate: [20, 0, 0], rotate: [0, 0, 90] },
        edit: ({ name: motion, ...end }) => ({
          op: 'motion',
          name: motion,
          tracks: { [name]: [{ time: 0 }, { time: 2, ...end }] },
        }),
      },
    }),
    ...(session.selection?.member && {
      'Put in a group': { fields: { parent: 'group' }, edit: (fields) => ({ op: 'reparent', solid: name, ...fields }) },
    }),
    ...Object.fromEntries(
      Object.entries({
        sheet: {
          points: [
            [0, 0, 5],
            [20, 0, 5],
            [20, 20, 5],
            [0, 20, 5],
          ],
        },
        wire: {
          points: [
            [0, 0, 0],
            [20, 20, 20],
          ],
        },
        point: { at: [5, 5, 5] },
        named: { name: name ?? 'part' },
      }).map(([type, shape]) => [
        `Complex: add a ${type === 'named' ? 'solid' : type}`,
        {
          fields: { name: 'complex', shape },
          edit: (/** @type {Json} */ typed) => ({
            op: 'entity',
            name: typed.name,
            id: `${type} ${session.head + 1}`,
            shape: { type, ...typed.shape },
          }),
        },
      ]),
    ),
    Group: { fields: { solid: 'group' }, edit: (fields) => ({ op: 'group', ...fields }) },
    'Part: L-block': part('l_block', { length: 40, height: 30, width: 20, thickness: 6 }),
    'Part: hex nut': part('hex_nut', { flats: 13, bore: 8, height: 6.5 }),
    'Part: washer': part('washer', { outer: 16, bore: 8.4, height: 1.6 }),
    'Part: spur gear': part('spur_gear', { module: 2, teeth: 20, bore: 8, height: 8 }),
    ...Object.fromEntries(families),
  };
}
