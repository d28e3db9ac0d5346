/** @import { Session } from '../session.js' */
/** @import { Redrawn } from '../types.js' */
/** @import { Viewport } from './viewport.js' */
import * as THREE from 'three';
import { Emitter } from '../emitter.js';
import { Faces } from './faces.js';
import { discard } from './viewport.js';

const COLOURS = [0x9fb4cf, 0xc9b79c, 0xa3c4b0, 0xc5a9bd, 0xb8b8bd, 0xd0a99a];

/** @param {number[][]} rows */
export function matrixOf(rows) {
  return new THREE.Matrix4().fromArray([...rows.flat(), 0, 0, 0, 1]).transpose();
}

/** Keeps the scene equal to the revision that the session shows. Event: drawn. */
export class Solids extends Emitter {
  /** @type {Map<string, Faces>} */
  faces = new Map();
  bodies = new THREE.Group();
  /** Why the bodies are dimmed or hidden, if they are. @type {Map<string, 'dim' | 'hide'>} */
  #veils = new Map();
  /** @type {Map<string, THREE.Group>} */
  #layers = new Map();
  /** @type {Map<THREE.ColorRepresentation, THREE.MeshPhongMaterial>} */
  #skins = new Map();
  #edges = new THREE.LineBasicMaterial({ color: 0x1c2636 });
  #revision = -1;

  /** @param {Session} session @param {Viewport} viewport */
  constructor(session, viewport) {
    super();
    this.session = session;
    this.viewport = viewport;
    this.#edges.clippingPlanes = viewport.clipping;
    viewport.scene.add(this.bodies);
    session.on(
      'state',
      session.background(() => this.#catchUp()),
    );
  }

  get box() {
    return new THREE.Box3().setFromObject(this.bodies);
  }

  /** A group in a solid's own coordinates. @param {string} solid @param {THREE.Object3D[]} children */
  frameOf(solid, ...children) {
    const group = new THREE.Group();
    const rows = this.session.solids.get(solid)?.placement;
    if (rows) group.applyMatrix4(matrixOf(rows));
    children.forEach((child) => group.add(child));
    return group;
  }

  /** Replaces what is shown under a name, beside the solids. @param {string} name @param {THREE.Object3D[]} objects */
  setLayer(name, objects) {
    const old = this.#layers.get(name);
    if (old) discard(old);
    const layer = new THREE.Group();
    objects.forEach((object) => layer.add(object));
    if (name !== 'section' && name !== 'handle')
      layer.traverse(
        (part) =>
          'material' in part && Object.assign(Object(part.material), { clippingPlanes: this.viewport.clipping }),
      );
    this.#layers.set(name, layer);
    this.viewport.scene.add(layer);
    this.viewport.redraw();
  }

  /** @param {string} reason @param {'dim' | 'hide' | null} how */
  veil(reason, how) {
    if (how) this.#veils.set(reason, how);
    else this.#veils.delete(reason);
    this.#skins.clear();
    this.show();
  }

  /** @param {THREE.ColorRepresentation} color */
  skin(color) {
    const dim = this.#veils.size > 0;
    const skin =
      this.#skins.get(color) ??
      new THREE.MeshPhongMaterial({
        color,
        specular: 0x2a2a2a,
        shininess: 40,
        clippingPlanes: this.viewport.clipping,
        polygonOffset: true,
        polygonOffsetFactor: 1,
        polygonOffsetUnits: 1,
        transparent: dim,
        opacity: dim ? 0.18 : 1,
        depthWrite: !dim,
      });
    this.#skins.set(color, skin);
    return skin;
  }

  /** Puts each solid where the session has it. */
  show() {
    this.bodies.clear();
    [...this.session.solids.keys()].forEach((solid, n) => {
      const body = this.frameOf(
        solid,
        ...(this.faces.get(solid)?.objects(this.skin(COLOURS[n % COLOURS.length]), this.#edges) ?? []),
      );
      body.userData.solid = solid;
      this.bodies.add(body);
    });
    this.bodies.visible = ![...this.#veils.values()].includes('hide');
    this.viewport.setBounds(this.box);
  }

  async #catchUp() {
    const { revision, solids, meshes } = this.session;
    const wasEmpty = this.faces.size === 0 && this.session.pinned === null;
    while (this.#revision !== revision) {
      const next = this.#revision + 1;
      const mesh =
        next > 0 && next <= revision
          ? (meshes.get(next) ?? (next === revision && (await this.#fetchChanges(next))))
          : null;
      if (mesh) this.#apply(mesh);
      else await this.#loadWhole([...solids.keys()], revision);
      this.#revision = mesh ? next : revision;
    }
    this.show();
    if (wasEmpty) this.viewport.fit();
    Object.assign(this.viewport.element.dataset, {
      revision,
      faces: [...this.faces.values()].reduce((sum, { byId }) => sum + byId.size, 0),
    });
    this.emit('drawn');
  }

  /** @param {number} revision @returns {Promise<Redrawn | undefined>} */
  async #fetchChanges(revision) {
    return (await this.session.call('history', { after: revision - 1, limit: 1, with: ['mesh'] })).entries[0].mesh;
  }

  /** @param {Redrawn} mesh */
  #apply(mesh) {
    for (const [solid, { exists, removed, faces }] of Object.entries(mesh)) {
      const known = this.faces.get(solid) ?? new Faces();
      known.update(removed, faces);
      if (exists) this.faces.set(solid, known);
      else this.faces.delete(solid);
    }
  }

  /** @param {string[]} names @param {number} revision */
  async #loadWhole(names, revision) {
    const pages = await Promise.all(names.map((solid) => this.session.pages(solid, 'mesh', { revision })));
    this.faces.forEach((faces) => faces.update([...faces.byId.keys()], []));
    this.faces = new Map(names.map((solid, n) => [solid, new Faces(pages[n].items)]));
  }
}
