/** Small models and sounds whose measures the tests know. */
import { ModelBuilder } from '../../engine/host/build/sample-art/model-builder.js';
import { synthesize } from '../../engine/host/build/sample-art/sounds.js';
import { boxPolygons } from '../../gfx/mesh.js';

/** It is drawn 2 m wide and collides 1 m wide. "open" lifts its "mount1" by 2 m in a second. */
export function postModel() {
  const model = new ModelBuilder();
  model.add(model.node('body'), boxPolygons([-1, -1, 0, 1, 1, 2]), model.material('base.paint', [1, 0, 0]));
  model.add(model.node('Col-1'), boxPolygons([-0.5, -0.5, 0, 0.5, 0.5, 2]));
  model.node('eye', [0, 0.5, 1.5]);
  model.node('mount0', [1, 0, 1]);
  model.sequence('open', 1, false, [
    {
      node: model.node('mount1', [0, 0, 2]),
      shifts: [
        [0, 0, 0],
        [0, 0, 2],
      ],
    },
  ]);
  return model.toGlb();
}

/** It is held 0.25 m from its back, and fires from 1 m. */
export function gunModel() {
  const model = new ModelBuilder();
  model.add(model.node('barrel'), boxPolygons([-0.05, 0, -0.05, 0.05, 1, 0.05]));
  model.node('mountPoint', [0, 0.25, 0]);
  model.node('muzzlePoint', [0, 1, 0]);
  return model.toGlb();
}

export function tone(seconds: number) {
  return synthesize({ seconds, pitch: () => 440, decay: 0 });
}

/** A z-up triangle 2 m high, with an eye, as a modelling program writes it. */
export const COLLADA = `<?xml version="1.0"?>
<COLLADA xmlns="http://www.collada.org/2005/11/COLLADASchema" version="1.4.1">
  <asset><unit meter="1"/><up_axis>Z_UP</up_axis></asset>
  <library_geometries><geometry id="g"><mesh>
    <source id="p"><float_array id="a" count="9">0 0 0 1 0 0 0 0 2</float_array><technique_common>
      <accessor source="#a" count="3" stride="3"><param name="X" type="float"/><param name="Y" type="float"/><param name="Z" type="float"/></accessor>
    </technique_common></source>
    <vertices id="v"><input semantic="POSITION" source="#p"/></vertices>
    <triangles count="1"><input semantic="VERTEX" source="#v" offset="0"/><p>0 1 2</p></triangles>
  </mesh></geometry></library_geometries>
  <library_visual_scenes><visual_scene id="s">
    <node id="node-sail" name="sail"><instance_geometry url="#g"/></node>
    <node id="node-EYE" name="EYE"><translate>0 3 1</translate></node>
  </visual_scene></library_visual_scenes>
  <scene><instance_visual_scene url="#s"/></scene>
</COLLADA>`;
