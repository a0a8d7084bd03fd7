/** Writes small COLLADA files. */
import { boxPolygons } from '../../gfx/scene/mesh.js';

type Numbers = readonly number[];

export function source(id: string, values: readonly (number | string)[], stride = 1) {
  const tag = typeof values[0] === 'string' ? 'Name_array' : 'float_array';
  return `<source id="${id}"><${tag} id="${id}-array" count="${values.length}">${values.join(' ')}</${tag}>
    <technique_common><accessor source="#${id}-array" count="${values.length / stride}" stride="${stride}"/></technique_common></source>`;
}

/** @param primitives Elements whose vertices are `#ID-vertices`. */
export function geometry(id: string, positions: Numbers, primitives: string, sources = '') {
  return `<geometry id="${id}"><mesh>${source(`${id}-positions`, positions, 3)}${sources}
    <vertices id="${id}-vertices"><input semantic="POSITION" source="#${id}-positions"/></vertices>
    ${primitives}</mesh></geometry>`;
}

export const vertexInput = (id: string) => `<input semantic="VERTEX" source="#${id}-vertices" offset="0"/>`;

/** One geometry of quadrilaterals, with the material symbol "skin". */
export function boxes(id: string, ...list: Numbers[]) {
  const faces = list.flatMap((box) => boxPolygons(box as never));
  const lists = `<vcount>${faces.map(() => 4).join(' ')}</vcount><p>${[...faces.flat().keys()].join(' ')}</p>`;
  return geometry(id, faces.flat(2), `<polylist material="skin">${vertexInput(id)}${lists}</polylist>`);
}

export function node(name: string, ...contents: string[]) {
  return `<node id="${name}-node" sid="${name}" name="${name}">${contents.join('')}</node>`;
}

export const at = (x: number, y: number, z: number) => `<translate sid="move">${x} ${y} ${z}</translate>`;

export function mesh(id: string, material?: string) {
  const binding = `<bind_material><technique_common><instance_material symbol="skin" target="#${material}"/></technique_common></bind_material>`;
  return `<instance_geometry url="${id.includes('#') ? id : `#${id}`}">${material ? binding : ''}</instance_geometry>`;
}

export function extra(profile: string, values: Record<string, string | number>) {
  const tags = Object.entries(values).map(([tag, value]) => `<${tag}>${value}</${tag}>`);
  return `<extra><technique profile="${profile}">${tags.join('')}</technique></extra>`;
}

/** @param others More inputs of the sampler, by their semantics. */
export function animation(id: string, target: string, times: Numbers, values: Numbers, others = {}) {
  const inputs = Object.entries({ INPUT: times, OUTPUT: values, ...others });
  return `<animation id="${id}">${inputs.map(([name, list]) => source(`${id}-${name}`, list, list.length / times.length)).join('')}
    <sampler id="${id}-sampler">${inputs.map(([name]) => `<input semantic="${name}" source="#${id}-${name}"/>`).join('')}</sampler>
    <channel source="#${id}-sampler" target="${target}"/></animation>`;
}

/**
 * Every document has the geometry "cube", which extends 1 from its centre.
 * @param libraries Extra libraries by name, such as "animations".
 */
export function collada(nodes: string[], { asset = '', geometries = '', ...libraries }: Record<string, string> = {}) {
  const all = { geometries: boxes('cube', [-1, -1, -1, 1, 1, 1]) + geometries, ...libraries };
  return `<?xml version="1.0" encoding="utf-8"?>
<COLLADA xmlns="http://www.collada.org/2005/11/COLLADASchema" version="1.4.1"><asset>${asset}</asset>
${Object.entries(all)
  .map(([name, contents]) => `<library_${name}>${contents}</library_${name}>`)
  .join('\n')}
<library_visual_scenes><visual_scene id="scene">${nodes.join('\n')}</visual_scene></library_visual_scenes>
</COLLADA>`;
}
