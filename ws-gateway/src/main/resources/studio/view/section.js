import * as THREE from 'three';

/** @param {THREE.Vector2[]} loop @param {THREE.Vector2} point */
function surrounds(loop, { x, y }) {
  return (
    loop.filter((a, i) => {
      const b = loop[(i + 1) % loop.length];
      return a.y > y !== b.y > y && x < a.x + ((y - a.y) * (b.x - a.x)) / (b.y - a.y);
    }).length %
      2 ===
    1
  );
}

/** The cut face of a section across an axis. @param {number[][][]} loops @param {number} axis @param {number} offset */
export function capOf(loops, axis, offset) {
  const flat = loops.map((loop) =>
    loop.map((point) => new THREE.Vector2(point[(axis + 1) % 3], point[(axis + 2) % 3])),
  );
  const outers = flat
    .filter((loop) => THREE.ShapeUtils.area(loop) > 0)
    .sort((a, b) => THREE.ShapeUtils.area(a) - THREE.ShapeUtils.area(b));
  const shapes = outers.map((loop) => new THREE.Shape(loop));
  for (const ring of flat.filter((loop) => THREE.ShapeUtils.area(loop) < 0)) {
    shapes[outers.findIndex((outer) => surrounds(outer, ring[0].clone().lerp(ring[1], 0.5)))]?.holes.push(
      new THREE.Path(ring),
    );
  }
  const [u, v, w] = [1, 2, 0].map((k) => new THREE.Vector3().setComponent((axis + k) % 3, 1));
  const skin = new THREE.MeshBasicMaterial({
    color: 0xe8927c,
    side: THREE.DoubleSide,
    polygonOffset: true,
    polygonOffsetFactor: 1,
    polygonOffsetUnits: 1,
  });
  const pen = new THREE.LineBasicMaterial({ color: 0x7a2412 });
  const cap = new THREE.Group().add(new THREE.Mesh(new THREE.ShapeGeometry(shapes), skin));
  flat.forEach((loop) => cap.add(new THREE.LineLoop(new THREE.BufferGeometry().setFromPoints(loop), pen)));
  cap.applyMatrix4(new THREE.Matrix4().makeBasis(u, v, w).setPosition(w.clone().multiplyScalar(offset)));
  return cap;
}
