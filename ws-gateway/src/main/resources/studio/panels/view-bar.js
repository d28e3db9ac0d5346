/** @import { Session } from '../session.js' */
/** @import { Solids } from '../view/solids.js' */
import * as THREE from 'three';
import { button, choice, h } from '../dom.js';
import { capOf } from '../view/section.js';

const VIEWS = { Top: [0, -1e-4, 1], Front: [0, -1, 0], Side: [1, 0, 0], Iso: [1, -1, 1] };

/** Cuts the view open, on the side that faces the usual camera. @param {Session} session @param {Solids} solids */
function sectionControls(session, solids) {
  const { viewport } = solids;
  const across = choice(
    'Section plane',
    { '': 'No section', x: 'Section across x', y: 'Section across y', z: 'Section across z' },
    update,
  );
  const slider = h('input', {
    type: 'range',
    min: 0,
    max: 200,
    value: 100,
    hidden: true,
    'aria-label': 'Place of the section',
    oninput: update,
  });
  let [axis, offset] = [-1, 0];
  const cap = session.background(async () => {
    const [at, along] = [offset, axis];
    const normal = [0, 1, 2].map((k) => Number(k === along));
    const answers = await Promise.all(
      along < 0
        ? []
        : [...session.solids.keys()].map((solid) => session.query(solid, 'section', { normal, offset: at })),
    );
    solids.setLayer(
      'section',
      answers.map(({ value }) => capOf(value, along, at)),
    );
  });
  function update() {
    const { box } = solids;
    axis = box.isEmpty() ? -1 : ['x', 'y', 'z'].indexOf(across.value);
    slider.hidden = axis < 0;
    viewport.clipping.length = 0;
    if (axis >= 0) {
      const sense = axis === 1 ? 1 : -1;
      offset = Number(
        THREE.MathUtils.lerp(
          box.min.getComponent(axis),
          box.max.getComponent(axis),
          slider.valueAsNumber / 200,
        ).toPrecision(6),
      );
      viewport.clipping.push(new THREE.Plane(new THREE.Vector3().setComponent(axis, sense), -sense * offset));
    }
    session.section = axis < 0 ? {} : { section: `${across.value}=${offset.toFixed(6)}` };
    cap();
  }
  solids.on('drawn', () => across.value && update());
  return [across, slider];
}

/** @param {Session} session @param {Solids} solids */
export function viewBar(session, solids) {
  const { viewport } = solids;
  const look = (/** @type {number[] | undefined} */ from) => () => {
    viewport.emit('steered');
    viewport.fit(from && new THREE.Vector3().fromArray(from));
  };
  const parallel = button('Parallel', () => (viewport.pose = { ...viewport.pose, parallel: !viewport.pose.parallel }), {
    title: 'Parallel or perspective',
    'aria-pressed': false,
  });
  viewport.on('camera', () => (parallel.ariaPressed = String(viewport.pose.parallel)));
  const views = Object.entries(VIEWS).map(([name, from]) => button(name, look(from)));
  return h(
    'div',
    { className: 'view-bar segmented', role: 'group', 'aria-label': 'View' },
    ...views,
    button('Fit', look(undefined)),
    parallel,
    ...sectionControls(session, solids),
  );
}
