/** @import { Session } from '../session.js' */
/** @import { Json } from '../types.js' */
import { fill, formatNumber, h } from '../dom.js';

/** @type {Record<string, string>} */
export const FORM_NAMES = { csg: 'CSG', brep: 'B-rep', soe: 'Octree', arep: 'Patches', cells: 'Cells' };

/** @param {string} label @param {string} value @param {string} via @param {string} bound */
const line = (label, value, via, bound) => [
  h('dt', {}, label),
  h('dd', {}, h('span', { 'data-measure': label }, value), h('small', {}, `${FORM_NAMES[via]}, ${bound}`)),
];

/** @param {number | null} error */
const within = (error) =>
  error === null ? 'no bound proved' : `± ${error < 1e-3 ? error.toExponential(0) : formatNumber(error, 2)}`;

/** The measures of the solid in hand, each with the form that answered and its bound. @param {Session} session */
export function measures(session) {
  const element = h('section', { className: 'measures', 'aria-label': 'Measures' });
  let shown = '';
  session.on(
    'state selection',
    session.background(async () => {
      const solid = session.solidName;
      if (shown === `${session.revision}/${solid}`) return;
      shown = `${session.revision}/${solid}`;
      if (solid === undefined) return fill(element);
      element.ariaBusy = 'true';
      /** @type {Json[]} */
      const [volume, area, mass, topology] = await Promise.all(
        ['volume', 'area', 'mass', 'topology'].map((ask) => session.query(solid, ask)),
      );
      const { vertices, edges, faces, rings, shells, genus } = topology.value;
      const centroid = mass.value?.centroid
        .map((/** @type {number} */ value) => formatNumber(Number(value.toFixed(6)), 4))
        .join(', ');
      element.ariaBusy = null;
      fill(
        element,
        h('h3', {}, `Measures of ${solid}`),
        h(
          'dl',
          {},
          ...line('Volume', `${formatNumber(volume.value)} mm³`, volume.via, within(volume.error)),
          ...line('Area', `${formatNumber(area.value)} mm²`, area.via, within(area.error)),
          ...(centroid ? line('Centroid', centroid, mass.via, within(mass.value.centroidError)) : []),
          ...line(
            'Euler',
            `V ${vertices} · E ${edges} · F ${faces}`,
            topology.via,
            `${rings} rings, ${shells} ${shells === 1 ? 'shell' : 'shells'}, genus ${genus}`,
          ),
        ),
      );
    }),
  );
  return element;
}
