/** @import { Viewport } from './viewport.js' */
import * as THREE from 'three';
import { TransformControls } from 'three/addons/controls/TransformControls.js';

/** @typedef {{ shift: number[], turn: number[] }} Drag */

/** @param {number} value */
export const tidy = (value) => Number(value.toFixed(6)) + 0;

/** Turns about x, then y, then z, in degrees. @param {THREE.Quaternion} quaternion */
export function degreesOf(quaternion) {
  const { x, y, z } = new THREE.Euler().setFromQuaternion(quaternion, 'ZYX');
  return [x, y, z].map((angle) => Number(THREE.MathUtils.radToDeg(angle).toFixed(3)) + 0);
}

/** @param {number[]} degrees */
export function quaternionOf(degrees) {
  const [x, y, z] = degrees.map(THREE.MathUtils.degToRad);
  return new THREE.Quaternion().setFromEuler(new THREE.Euler(x, y, z, 'ZYX'));
}

/** The arrows and rings that move and turn something. */
export class Gizmo {
  /** @type {'translate' | 'rotate' | null} */
  mode = null;
  onModeChange = () => {};
  #handle = new THREE.Group();
  #controls;
  /** @type {(drag: Drag) => void} */
  #onDrop = () => {};
  #pivot = new THREE.Vector3();

  /** @param {Viewport} viewport */
  constructor(viewport) {
    this.viewport = viewport;
    const controls = new TransformControls(viewport.camera, viewport.element);
    this.#controls = controls;
    controls.setSpace('local');
    controls.setSize(0.8);
    this.setSnap(1);
    viewport.scene.add(controls.getHelper());
    viewport.on('camera', () => (controls.camera = viewport.camera));
    controls.addEventListener('change', () => viewport.redraw());
    controls.addEventListener('dragging-changed', ({ value }) => (viewport.controls.enabled = !value));
    controls.addEventListener('mouseUp', () => {
      const drag = {
        shift: this.#handle.position.clone().sub(this.#pivot).toArray().map(tidy),
        turn: degreesOf(this.#handle.quaternion),
      };
      if ([...drag.shift, ...drag.turn].some(Boolean)) this.#onDrop(drag);
    });
  }

  get isUnderPointer() {
    return this.#controls.axis !== null;
  }

  get isDragging() {
    return this.#controls.dragging;
  }

  /** With 0 it moves freely. @param {number} millimetres */
  setSnap(millimetres) {
    this.#controls.setTranslationSnap(millimetres || null);
    this.#controls.setRotationSnap(millimetres ? Math.PI / 12 : null);
  }

  /**
   * @param {THREE.Object3D} frame the axes to move along
   * @param {number[]} pivot
   * @param {THREE.Object3D} stand what follows the drag, in those axes
   * @param {(drag: Drag) => void} onDrop
   */
  attach(frame, pivot, stand, onDrop) {
    this.#pivot.fromArray(pivot);
    this.#handle = new THREE.Group().add(new THREE.Group().add(stand).translateOnAxis(this.#pivot, -1));
    this.#handle.position.copy(this.#pivot);
    frame.add(this.#handle);
    this.#onDrop = onDrop;
    this.#controls.attach(this.#handle).setMode(this.mode ?? 'translate');
  }

  detach() {
    this.#controls.detach();
  }
}
