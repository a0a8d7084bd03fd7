/** 10,000 objects of 10 kinds, all in view and a tenth of them moving, in Flywheel and in three.js in one browser. */
import { Document, NodeIO } from '@gltf-transform/core';
import { build } from 'esbuild';
import { boxPolygons, Mesh } from '../../gfx/scene/mesh.js';
import { openStage } from '../support/stage.js';
import { median, report, withCleanUp } from './measure.js';

const [OBJECTS, KINDS, FRAMES, ROUNDS] = [10_000, 10, 12, 7];
/** Small, so that a software renderer keeps up. Only JavaScript is timed. */
const SIZE = 64;

function modelOf(kind: number) {
  const { positions, normals, indices } = Mesh.fromPolygons(boxPolygons([-0.3, -0.3, 0, 0.3, 0.3, 0.3 + kind / 20]));
  const model = new Document();
  const buffer = model.createBuffer();
  const accessor = (type, array) => model.createAccessor().setType(type).setArray(array).setBuffer(buffer);
  const primitive = model
    .createPrimitive()
    .setAttribute('POSITION', accessor('VEC3', positions))
    .setAttribute('NORMAL', accessor('VEC3', normals));
  primitive
    .setIndices(accessor('SCALAR', indices))
    .setMaterial(model.createMaterial().setBaseColorFactor([kind / KINDS, 0.5, 0.5, 1]));
  model.createScene().addChild(model.createNode().setMesh(model.createMesh().addPrimitive(primitive)));
  return new NodeIO().writeBinary(model);
}

/** Each page defines `frame(number)` and `finish()`, which waits for the device. */
const TIME_FRAMES = `Array.from({ length: ${FRAMES} }, () => {
  const start = performance.now();
  frame((window.frames_ = (window.frames_ ?? 0) + 1));
  const time = performance.now() - start;
  finish();
  return time;
})`;

const FLYWHEEL = `
  window.requestAnimationFrame = () => 0;
  const movers = flywheel.network.serverConnection.ghostReceiver.all().filter((ghost) => ghost.shapeName).filter((_, index) => index % 10 === Math.floor(index / 10) % 10);
  const pose = { position: [0, 0, 0], rotation: [0, 0, 0, 1] };
  window.frame = (number) => {
    for (const mover of movers) {
      [pose.position[0], pose.position[1], pose.position[2]] = [mover.position[0], 60 + Math.sin(number / 9), mover.position[2]];
      mover.moveTo(pose, false);
    }
    flywheel.render();
  };
  window.finish = () => flywheel.platform.gfx.readPixels(undefined, { x: 0, y: 0, width: 1, height: 1 });
  movers.length`;

const THREE = (isInstanced: boolean) => `
  import * as THREE from 'three';
  const renderer = new THREE.WebGLRenderer();
  renderer.setSize(${SIZE}, ${SIZE});
  const [scene, camera] = [new THREE.Scene(), new THREE.PerspectiveCamera(90, 1, 0.1, 1000)];
  scene.add(new THREE.DirectionalLight(), new THREE.AmbientLight());
  const kinds = Array.from({ length: ${KINDS} }, (_, kind) => [new THREE.BoxGeometry(0.6, 0.6, 0.3 + kind / 20), new THREE.MeshStandardMaterial({ color: 0x808080 + kind })]);
  const groups = kinds.map((kind) => new THREE.InstancedMesh(...kind, ${OBJECTS / KINDS}));
  const place = (index) => { if (${isInstanced}) meshes[index].updateMatrix(), groups[index % ${KINDS}].setMatrixAt(Math.floor(index / ${KINDS}), meshes[index].matrix); };
  const meshes = Array.from({ length: ${OBJECTS} }, (_, index) => new THREE.Mesh(...kinds[index % ${KINDS}]));
  meshes.forEach((mesh, index) => (mesh.position.set((index % 100) - 50, Math.floor(index / 100) - 50, -60), place(index)));
  scene.add(...(${isInstanced} ? groups : meshes));
  window.frame = (number) => {
    for (let index = 0; index < ${OBJECTS}; index += 10) {
      const moved = index + ((index / 10) % ${KINDS});
      meshes[moved].position.z = -60 - Math.sin(number / 9);
      place(moved);
    }
    for (const group of groups) group.instanceMatrix.needsUpdate = ${isInstanced};
    renderer.render(scene, camera);
  };
  const gl = renderer.getContext();
  window.finish = () => gl.readPixels(0, 0, 1, 1, gl.RGBA, gl.UNSIGNED_BYTE, new Uint8Array(4));
  window.triangles = () => renderer.info.render.triangles;`;

const models = await Promise.all(
  Array.from({ length: KINDS }, async (_, kind) => [`art/${kind}.glb`, await modelOf(kind)]),
);
await withCleanUp(async (t) => {
  const { game, browser } = await openStage(t, Object.fromEntries(models), SIZE);
  await game.eval(`new Sun(Light) { shadowDistance = 200; };
    for (%i = 0; %i < ${OBJECTS}; %i++) new TSStatic() { shapeName = "art/" @ %i % ${KINDS}; position = %i % 100 - 50 SPC 60 SPC mFloor(%i / 100) - 50; };`);
  await game.until(`$Scene::visibleObjects >= ${OBJECTS} && $GFXDeviceStatistics::polyCount >= ${12 * OBJECTS}`);
  const calls = (await game.eval('getRenderPassStats()')).split('\n').map((line) => Number(line.split('\t')[1]));
  await game.eval('$pref::Video::shadowMapSize = 0;');
  if ((await game.page.evaluate(FLYWHEEL)) < 0.99 * (OBJECTS / 10)) throw new Error('too few objects move');

  const pages = [game.page];
  for (const isInstanced of [false, true]) {
    const { outputFiles } = await build({
      stdin: { contents: THREE(isInstanced), resolveDir: '.' },
      bundle: true,
      write: false,
    });
    pages.push(await browser.newPage());
    await pages.at(-1).addScriptTag({ content: outputFiles[0].text });
  }
  const rounds = [];
  while (rounds.length <= ROUNDS) {
    const times = [];
    for (const page of pages) times.push(median(await page.evaluate(TIME_FRAMES)));
    rounds.push(times);
  }
  for (const page of pages.slice(1))
    if ((await page.evaluate('triangles()')) !== 12 * OBJECTS) throw new Error('three.js has not drawn them all');
  const [, ...warm] = rounds;
  report('draw calls in a pass, with shadows', Math.max(...calls), '', { most: 50 });
  report('JavaScript time a frame', median(warm.map(([ours, plain]) => ours / plain)), 'x three.js with meshes', {
    most: 0.5,
  });
  report(
    'three.js, instanced by hand',
    median(warm.map(([, plain, instanced]) => instanced / plain)),
    'x three.js with meshes',
  );
  report(
    'JavaScript time a frame, against instancing',
    median(warm.map(([ours, , instanced]) => ours / instanced)),
    'x three.js, instanced',
  );
  report("Flywheel's frame", median(warm.map(([ours]) => ours)), 'ms');
});
