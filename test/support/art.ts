/** Small models and sounds with known dimensions, for tests. */
import { Document, NodeIO } from '@gltf-transform/core';
import { ModelBuilder } from '../../engine/tools/sample-art/model-builder.js';
import { synthesize } from '../../engine/tools/sample-art/sounds.js';
import { boxPolygons } from '../../gfx/scene/mesh.js';

/** A post that is drawn 2 m wide and collides 1 m wide. The sequence "open" lifts "mount1" by 2 m in a second. */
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

/** A gun whose grip is 0.25 m from its back, and whose muzzle is at 1 m. */
export function gunModel() {
  const model = new ModelBuilder();
  model.add(model.node('barrel'), boxPolygons([-0.05, 0, -0.05, 0.05, 1, 0.05]));
  model.node('mountPoint', [0, 0.25, 0]);
  model.node('muzzlePoint', [0, 1, 0]);
  return model.toGlb();
}

/**
 * A green square that faces -y. Its one bone, in the sequence "ambient", holds it 2 m to the right of where it rests.
 */
export function skinnedSquare() {
  const model = new Document();
  const buffer = model.createBuffer();
  const accessor = (type, array) => model.createAccessor().setType(type).setArray(array).setBuffer(buffer);
  const primitive = model
    .createPrimitive()
    .setAttribute('POSITION', accessor('VEC3', Float32Array.of(-1, -1, 0, 1, -1, 0, 1, 1, 0, -1, 1, 0)))
    .setAttribute('JOINTS_0', accessor('VEC4', new Uint8Array(16)))
    .setAttribute(
      'WEIGHTS_0',
      accessor(
        'VEC4',
        Float32Array.from({ length: 16 }, (_, at) => Number(at % 4 === 0)),
      ),
    )
    .setIndices(accessor('SCALAR', Uint16Array.of(0, 1, 2, 0, 2, 3)))
    .setMaterial(model.createMaterial().setBaseColorFactor([0, 1, 0, 1]).setEmissiveFactor([1, 1, 1]));
  const bone = model.createNode('bone');
  model
    .createScene()
    .addChild(bone)
    .addChild(
      model
        .createNode('cloth')
        .setMesh(model.createMesh().addPrimitive(primitive))
        .setSkin(model.createSkin().addJoint(bone)),
    );
  const sampler = model
    .createAnimationSampler()
    .setInput(accessor('SCALAR', Float32Array.of(0)))
    .setOutput(accessor('VEC3', Float32Array.of(2, 0, 0)));
  model
    .createAnimation('ambient')
    .addSampler(sampler)
    .addChannel(model.createAnimationChannel().setTargetNode(bone).setTargetPath('translation').setSampler(sampler));
  return new NodeIO().writeBinary(model);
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
