// The protocol's values, as far as the page reads them.

/** @typedef {Record<string, any>} Json */
/** @typedef {{ id: string, op: string, shape?: Json | null } & Json} Feature */
/** @typedef {{ placement: number[][], features: Feature[], fields: Json } & Json} Solid */
/**
 * @typedef {object} Drawn
 * @property {number} id
 * @property {number[]} normal
 * @property {number[]} loops
 * @property {number[]} vertices
 * @property {number[]} edges
 * @property {number[]} points
 * @property {number[]} triangles
 * @property {string | null} surface
 * @property {number[]} normals
 */
/** @typedef {Record<string, { exists: boolean, removed: number[], faces: Drawn[] }>} Redrawn */
/** @typedef {{ revision: number, author: string, time: string, kind: string, edits: Json[], hash: string } & Json} Entry */
/** @typedef {{ solid: string, feature?: string, face?: number, point?: number[], normal?: number[], hit?: number[], member?: string } & Json} Selection */
/** @typedef {{ position: number[], target: number[], parallel: boolean, zoom: number }} Camera */
/** @typedef {{ session: string, name: string, selection?: any, camera?: any }} Person */
/** @typedef {{ name: string, role: string, model: string | null, session: string }} Identity */

export {};
