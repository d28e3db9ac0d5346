/** @import { Json } from '../types.js' */
import { button, choice, dialog, h, labelled, parseNumber } from '../dom.js';

const CELL = 18;
const [WIDTH, HEIGHT] = [32 * CELL, 22 * CELL];
const ORIGIN = [4 * CELL, 19 * CELL];

/** @param {string} text a point to a line */
function parse(text) {
  const lines = text.split('\n').filter((line) => line.trim());
  return lines.map((line) =>
    line
      .trim()
      .split(/[\s;]*,?\s+|;/)
      .map(parseNumber),
  );
}

/** @param {CanvasRenderingContext2D} pen @param {number[][]} points in pixels @param {string} colour */
function stroke(pen, points, colour) {
  pen.beginPath();
  points.forEach(([x, y]) => pen.lineTo(x, y));
  pen.strokeStyle = colour;
  pen.stroke();
}

/** @param {CanvasRenderingContext2D} pen @param {number[][]} points @param {number} step @param {number[] | null} cursor */
function paint(pen, points, step, cursor) {
  const toPixels = (/** @type {number[]} */ [x, y]) => [ORIGIN[0] + (x / step) * CELL, ORIGIN[1] - (y / step) * CELL];
  pen.reset();
  pen.scale(2, 2);
  for (let at = 0; at <= WIDTH; at += CELL) {
    stroke(
      pen,
      [
        [at, 0],
        [at, HEIGHT],
      ],
      at === ORIGIN[0] ? '#3f9d58' : '#e2e6ec',
    );
    stroke(
      pen,
      [
        [0, at],
        [WIDTH, at],
      ],
      at === ORIGIN[1] ? '#d9534f' : '#e2e6ec',
    );
  }
  const corners = [...points, ...(cursor ? [cursor] : [])].map(toPixels);
  pen.lineWidth = 2;
  stroke(pen, [...corners, ...corners.slice(0, 1)], '#2563d0');
  pen.fillStyle = '#2563d022';
  pen.fill();
  pen.fillStyle = '#17408c';
  corners.forEach(([x, y]) => pen.fillRect(x - 3, y - 3, 6, 6));
  pen.font = '12px system-ui';
  pen.fillText(cursor?.join('; ') ?? '', WIDTH - 90, 16);
}

/** Draws a profile on a grid, and hands it on as a shape. @param {(shape: Json) => void} take */
export function sketch(take) {
  const canvas = h('canvas', { className: 'sketch', width: 2 * WIDTH, height: 2 * HEIGHT });
  const list = h('textarea', { 'aria-label': 'Corners: x and y on each line', placeholder: '0 0\n20 0\n0 10' });
  const kind = choice('Make it solid by', {
    extrude: 'Extruding it upward',
    revolve: 'Revolving it about the green axis',
  });
  const grid = choice('Grid', { '2.0': '2 mm', 0.5: '0.5 mm', '1.0': '1 mm', '5.0': '5 mm', '10.0': '10 mm' }, () =>
    redraw(),
  );
  const pen = /** @type {CanvasRenderingContext2D} */ (canvas.getContext('2d'));
  const redraw = (/** @type {number[] | null} */ cursor = null) =>
    paint(pen, parse(list.value), Number(grid.value), cursor);
  const snapped = (/** @type {MouseEvent} */ { offsetX, offsetY }) => {
    const scale = WIDTH / canvas.clientWidth;
    return [offsetX * scale - ORIGIN[0], ORIGIN[1] - offsetY * scale].map(
      (pixels) => Math.round(pixels / CELL) * Number(grid.value) + 0,
    );
  };
  canvas.onpointermove = (event) => redraw(snapped(event));
  canvas.onpointerleave = list.oninput = () => redraw();
  canvas.onclick = (event) => {
    list.value = `${list.value.trimEnd()}\n${snapped(event).join(' ')}`.trimStart();
    redraw();
  };
  const back = button('Remove last corner', () => {
    list.value = list.value.trimEnd().replace(/\n?.*$/, '');
    redraw();
  });
  const body = [
    h('p', { className: 'hint' }, 'Click the corners in turn, or type them. The outline closes by itself.'),
    h('div', { className: 'row stretch' }, canvas, list),
    h('div', { className: 'row' }, labelled('Grid', grid), labelled('Solid by', kind), back),
  ];
  dialog('Sketch a profile', body, 'Place it', () => {
    const ring = parse(list.value);
    const bad = ring.findIndex((point) => point.length !== 2 || point.some(Number.isNaN));
    if (bad >= 0) throw new Error(`Corner ${bad + 1} must be two numbers, with a space between`);
    if (ring.length < 3) throw new Error('A profile needs at least three corners');
    take({ type: kind.value, ...(kind.value === 'extrude' ? { h: 10 } : { angle: 360 }), profile: [ring] });
  });
  redraw();
}
