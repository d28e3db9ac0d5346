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
  /** By solid, its faces of each colour. @type {Map<string, { faces: Faces, colour: string }[]>} */
  #painted = new Map();
  #revision = -1;

  /** @param {Session} session @param {Viewport} viewport */
  constructor(session, viewport) {
    super();
    this.session = session;
    this.viewport = viewport;
    this.#edges.clippingPlanes = viewport.clipping;
    viewport.scene.add(this.bodies);
    session.on('selection', () => this.show());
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
    group.applyMatrix4(this.#placeOf(solid));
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

  /** @param {string | null} name of a solid, an instance or a group @returns {THREE.Matrix4} */
  #placeOf(name) {
    const { placement, parent = null } =
      this.session.solids.get(name ?? '') ?? this.session.state.assembly[name ?? ''] ?? {};
    return placement ? this.#placeOf(parent).multiply(matrixOf(placement)) : new THREE.Matrix4();
  }

  /** Puts each part where the session has it. A solid that has instances shows only while it is selected. @param {Record<string, number[][]>} moved @param {string[]} clashing */
  show(moved = {}, clashing = []) {
    const { solids, state, selection } = this.session;
    const names = [...solids.keys()];
    const instances = Object.entries(state.assembly)
      .filter(([, { of }]) => of !== null)
      .map(([name, { of }]) => [name, of]);
    const instanced = new Set(instances.map(([, of]) => of));
    const numbers = new Map(names.map((name, n) => [name, n]));
    const own = names.filter((name) => !instanced.has(name) || (selection?.solid === name && !selection.member));
    this.bodies.clear();
    for (const [name, solid] of [...own.map((name) => [name, name]), ...instances]) {
      const colour = clashing.includes(name)
        ? 0xe03131
        : (solids.get(solid)?.paint['']?.colour ?? COLOURS[(numbers.get(solid) ?? 0) % COLOURS.length]);
      const painted = (this.#painted.get(solid) ?? []).flatMap(({ faces, colour }) =>
        faces.objects(
          Object.assign(this.skin(colour).clone(), {
            polygonOffsetFactor: 0.5,
            polygonOffsetUnits: 0,
            clippingPlanes: this.viewport.clipping,
          }),
        ),
      );
      const body = this.frameOf(
        Object.hasOwn(moved, name) ? '' : name,
        ...(this.faces.get(solid)?.objects(this.skin(colour), this.#edges) ?? []),
        ...painted,
      );
      if (Object.hasOwn(moved, name)) body.applyMatrix4(matrixOf(moved[name]));
      Object.assign(body.userData, { solid, member: name === solid ? undefined : name });
      this.bodies.add(body);
    }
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
    await this.#loadPaint(revision);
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

  /** @param {number} revision */
  async #loadPaint(revision) {
    this.#painted.forEach((groups) => groups.forEach(({ faces }) => faces.update([...faces.byId.keys()], [])));
    this.#painted.clear();
    for (const [solid, { paint }] of this.session.solids) {
      if (!Object.keys(paint).some(Boolean) || !this.faces.has(solid)) continue;
      const byFace = Object.entries((await this.session.query(solid, 'paint', { revision })).value);
      const colours = [...new Set(byFace.flatMap(([, { colour }]) => colour ?? []))];
      const facesOf = (/** @type {string} */ wanted) =>
        byFace.flatMap(([id, { colour }]) => (colour === wanted && this.faces.get(solid)?.byId.get(Number(id))) || []);
      this.#painted.set(
        solid,
        colours.map((colour) => ({ colour, faces: new Faces(facesOf(colour)) })),
      );
    }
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
