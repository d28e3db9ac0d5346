/** @import { Camera } from '../types.js' */
import * as THREE from 'three';
import { OrbitControls } from 'three/addons/controls/OrbitControls.js';
import { h } from '../dom.js';
import { Emitter } from '../emitter.js';

const FIELD_OF_VIEW = 30;
const HALF_HEIGHT = Math.tan(THREE.MathUtils.degToRad(FIELD_OF_VIEW / 2));

THREE.Object3D.DEFAULT_UP.set(0, 0, 1);

/** Takes an object out of the scene, and frees what it holds on the graphics card. @param {THREE.Object3D} object */
export function discard(object) {
  object.removeFromParent();
  object.traverse(
    (part) =>
      (part instanceof THREE.Mesh || part instanceof THREE.Line || part instanceof THREE.Points) &&
      part.geometry.dispose(),
  );
}

/** The camera, the lights and the ground. It draws only when something has changed. Events: camera, steered. */
export class Viewport extends Emitter {
  element = h('canvas', { tabIndex: 0, 'aria-label': '3D view. Arrow keys orbit, plus and minus zoom, and F fits.' });
  scene = new THREE.Scene();
  /** The section plane, if there is one. @type {THREE.Plane[]} */
  clipping = [];
  #renderer = new THREE.WebGLRenderer({ canvas: this.element, antialias: true, alpha: true });
  #perspective = new THREE.PerspectiveCamera(FIELD_OF_VIEW);
  #parallel = new THREE.OrthographicCamera();
  #light = new THREE.DirectionalLight(0xffffff, 1.7);
  #ground = new THREE.Group();
  #bounds = new THREE.Sphere(new THREE.Vector3(), 60);
  #isQueued = false;
  /** @type {THREE.PerspectiveCamera | THREE.OrthographicCamera} */
  camera = this.#perspective;
  controls = new OrbitControls(this.camera, this.element);

  constructor() {
    super();
    this.#renderer.setPixelRatio(devicePixelRatio);
    this.#renderer.localClippingEnabled = true;
    this.scene.add(new THREE.HemisphereLight(0xffffff, 0xaab2c0, 1.7), this.#light, this.#ground);
    this.controls.zoomToCursor = true;
    this.controls.addEventListener('change', () => (this.redraw(), this.emit('camera')));
    this.controls.addEventListener('start', () => this.emit('steered'));
    this.element.onkeydown = (event) => this.#onKey(event);
    new ResizeObserver(() => this.redraw()).observe(this.element);
    this.setBounds(new THREE.Box3());
    this.fit(new THREE.Vector3(1, -1.3, 0.9));
  }

  redraw() {
    if (!this.#isQueued) requestAnimationFrame(() => this.#draw());
    this.#isQueued = true;
  }

  #draw() {
    this.#isQueued = false;
    const { clientWidth: width, clientHeight: height } = this.element;
    if (!width || !height) return;
    if (!this.#renderer.getSize(new THREE.Vector2()).equals(new THREE.Vector2(width, height)))
      this.#renderer.setSize(width, height, false);
    const distance = this.controls.getDistance();
    const far =
      this.camera.position.distanceTo(this.#bounds.center) + 8 * this.#bounds.radius + this.#bounds.center.length();
    const [top, aspect] = [distance * HALF_HEIGHT, width / height];
    Object.assign(this.#perspective, { aspect, near: distance / 50, far });
    Object.assign(this.#parallel, { top, bottom: -top, right: top * aspect, left: -top * aspect, near: -far, far });
    this.camera.updateProjectionMatrix();
    this.#light.position.set(-0.25, 0.45, 1).applyQuaternion(this.camera.quaternion);
    this.#renderer.render(this.scene, this.camera);
  }

  /** Sizes the grid to the model. @param {THREE.Box3} box */
  setBounds(box) {
    if (!box.isEmpty()) box.getBoundingSphere(this.#bounds);
    const step = 10 ** Math.round(Math.log10((this.#bounds.radius + this.#bounds.center.length()) / 9));
    const reach = 10 * step * Math.ceil((this.#bounds.radius + this.#bounds.center.length()) / step / 8);
    if (this.#ground.userData.reach !== reach) {
      [...this.#ground.children].forEach(discard);
      const grid = new THREE.GridHelper(2 * reach, Math.round((2 * reach) / step), 0xb4bcc9, 0xd3d8e0).rotateX(
        Math.PI / 2,
      );
      const axes = new THREE.AxesHelper(reach).setColors(0xd9534f, 0x3f9d58, 0x3b78d8);
      grid.material.depthWrite = false;
      grid.renderOrder = -1;
      this.#ground.add(grid, axes).userData.reach = reach;
    }
    this.redraw();
  }

  /** @param {THREE.Vector3} from the direction to look from */
  fit(from = this.camera.position.clone().sub(this.controls.target)) {
    const narrow = Math.min(1, this.element.clientWidth / this.element.clientHeight || 1);
    const distance = (1.15 * this.#bounds.radius) / HALF_HEIGHT / narrow;
    const position = from.clone().setLength(distance).add(this.#bounds.center).toArray();
    this.pose = { ...this.pose, position, target: this.#bounds.center.toArray(), zoom: 1 };
  }

  /** @returns {Camera} */
  get pose() {
    const { position, zoom } = this.camera;
    return {
      position: position.toArray(),
      target: this.controls.target.toArray(),
      parallel: this.camera === this.#parallel,
      zoom,
    };
  }

  set pose({ position, target, parallel, zoom }) {
    this.camera = this.controls.object = parallel ? this.#parallel : this.#perspective;
    this.controls.target.fromArray(target);
    this.camera.position.fromArray(position);
    if (parallel) this.camera.zoom = zoom;
    else this.camera.position.lerp(this.controls.target, 1 - 1 / zoom);
    this.controls.update();
    this.redraw();
    this.emit('camera');
  }

  /** @param {MouseEvent} event */
  rayAt(event) {
    const { left, top, width, height } = this.element.getBoundingClientRect();
    const caster = new THREE.Raycaster();
    caster.setFromCamera(
      new THREE.Vector2((2 * (event.clientX - left)) / width - 1, 1 - (2 * (event.clientY - top)) / height),
      this.camera,
    );
    return caster;
  }

  /** @param {KeyboardEvent} event */
  #onKey(event) {
    const turn = { ArrowLeft: [-1, 0], ArrowRight: [1, 0], ArrowUp: [0, -1], ArrowDown: [0, 1] }[event.key];
    const zoom = { '+': 1.25, '=': 1.25, '-': 0.8 }[event.key];
    if (event.ctrlKey || event.metaKey || !(turn || zoom || event.key === 'f')) return;
    event.preventDefault();
    this.emit('steered');
    if (event.key === 'f') return this.fit();
    const { x, y, z } = this.camera.position.clone().sub(this.controls.target);
    const polar = new THREE.Spherical().setFromCartesianCoords(y, z, x);
    polar.set(polar.radius, polar.phi + (turn?.[1] ?? 0) / 8, polar.theta + (turn?.[0] ?? 0) / 8).makeSafe();
    const arm = new THREE.Vector3().setFromSpherical(polar);
    const position = new THREE.Vector3(arm.z, arm.x, arm.y).add(this.controls.target).toArray();
    this.pose = { ...this.pose, position, zoom: this.camera.zoom * (zoom ?? 1) };
  }
}
