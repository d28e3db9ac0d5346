/** @type {Record<string, string>} */
const PATHS = {
  Box: 'M12 3l8 4.5v9L12 21l-8-4.5v-9zM4 7.5l8 4.5 8-4.5M12 12v9',
  Cylinder: 'M5 6a7 3 0 1 0 14 0 7 3 0 1 0-14 0v12a7 3 0 0 0 14 0V6',
  Cone: 'M12 3L4.5 17.5a7.5 3.2 0 0 0 15 0z',
  Sphere: 'M3 12a9 9 0 1 0 18 0 9 9 0 1 0-18 0 9 3.5 0 0 0 18 0',
  Torus: 'M2 12a10 7 0 1 0 20 0 10 7 0 1 0-20 0M7.5 10.5a4.5 2.8 0 0 0 9 0M8.7 12a3.6 2 0 0 1 6.6 0',
  Sketch: 'M4 20l1-5L16 4l4 4L9 19zM14 6l4 4',
  Push: 'M3 17l9 4 9-4-9-4zM12 17V3M9 6l3-3 3 3',
  Chamfer: 'M4 20V4h8l8 8v8z',
  Fillet: 'M4 20V4h6a10 10 0 0 1 10 10v6z',
  Tweak: 'M4 20V8l14-2-2 14zM16 6a2 2 0 1 0 4 0 2 2 0 1 0-4 0',
  Move: 'M12 3v18M3 12h18M9 6l3-3 3 3M9 18l3 3 3-3M6 9l-3 3 3 3M18 9l3 3-3 3',
  Turn: 'M20 12a8 8 0 1 1-3-6.2M18 2v5h-5',
  Undo: 'M8 4L3 9l5 5M3 9h12a5.5 5.5 0 0 1 0 11h-4',
  Redo: 'M16 4l5 5-5 5M21 9H9a5.5 5.5 0 0 0 0 11h4',
};

/** @param {string} name */
export function icon(name) {
  const [svg, path] = ['svg', 'path'].map((tag) => document.createElementNS('http://www.w3.org/2000/svg', tag));
  svg.setAttribute('viewBox', '0 0 24 24');
  svg.setAttribute('aria-hidden', 'true');
  path.setAttribute('d', PATHS[name]);
  svg.append(path);
  return svg;
}
