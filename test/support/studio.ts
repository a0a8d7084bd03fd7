/** A stage with a stepped clock, whose pixels can be read as linear light. */
import { buildBall } from '../../engine/tools/sample-art/props.js';
import { openStage } from './stage.js';

export const flat = (name: string, color: string, more = '') =>
  `new Material(${name}) { diffuseColor = "${color}"; emissive = true; ${more} };`;
export const block = (material: string, position: string, scale = '2 1 2') =>
  `new ConvexShape() { position = "${position}"; scale = "${scale}"; material = ${material}; };`;
export const ball = (skin: string, position: string, size: number) =>
  `new TSStatic() { shapeName = "art/ball.glb"; skin = ${skin}; position = "${position}"; scale = "${size} ${size} ${size}"; };`;
export const toLight = (shade: number) => (shade / 255) ** 2.2;

export class Photo {
  constructor(
    readonly size: number,
    readonly bytes: Buffer,
  ) {}

  /** From "0 0" at the top left to "1 1". */
  at(u: number, v: number) {
    return this.pixel(Math.floor(u * this.size), Math.floor(v * this.size));
  }

  /** The pixel that shows a point of the world. */
  of(x: number, y: number, z: number) {
    return this.at(0.5 + x / (2 * y), 0.5 - z / (2 * y));
  }

  /** The light from a point, with the usual tone curve undone. */
  lightOf(x: number, y: number, z: number) {
    return this.of(x, y, z).map((shade) => toLight(shade) / Math.cbrt(1 - toLight(shade) ** 3));
  }

  pixel(column: number, row: number) {
    const start = 4 * (row * this.size + column);
    return [...this.bytes.subarray(start, start + 3)];
  }

  all() {
    return Array.from({ length: this.size ** 2 }, (_, index) => {
      const [column, row] = [index % this.size, Math.floor(index / this.size)];
      return { u: (column + 0.5) / this.size, v: (row + 0.5) / this.size, color: this.pixel(column, row) };
    });
  }

  /** The pixels that differ from another photo's by more than dithering can explain. */
  changesFrom(other: Photo, tolerance = 2) {
    return this.all().filter(({ u, v, color }) =>
      other.at(u, v).some((shade, at) => Math.abs(shade - color[at]) > tolerance),
    );
  }
}

export async function openStudio(t, files = {}, size = 128) {
  const { game } = await openStage(t, { 'art/ball.glb': await buildBall().toGlb(), ...files }, size);
  await game.page.evaluate(`{
    const advance = flywheel.advance.bind(flywheel);
    flywheel.advance = flywheel.render = () => {};
    window.develop = async (ticks, frames) => {
      for (let frame = 0; frame < frames; frame++) {
        for (let tick = 0; tick < ticks; tick++) advance(32);
        flywheel.eval('Canvas.repaint();');
        await flywheel.assetsLoaded();
      }
      const pixels = flywheel.platform.gfx.readPixels(undefined, { x: 0, y: 0, width: ${size}, height: ${size} });
      return btoa(Array.from(pixels, (byte) => String.fromCharCode(byte)).join(''));
    };
  }`);

  /** Runs a script, draws some frames with ticks before each, and reads back the last. */
  async function after(script: string, { ticks = 10, frames = 1 } = {}) {
    await game.eval(script);
    return new Photo(size, Buffer.from(await game.page.evaluate<string>(`develop(${ticks}, ${frames})`), 'base64'));
  }

  /** Replaces the scene. It is drawn at the highest quality, without antialiasing. */
  function show(scene: string, frames = 2) {
    const quality = '$pref::Video::quality = High; $pref::Video::multisampling = 1;';
    return after(`MissionCleanup.clear(); ${quality} ${scene}`, { frames });
  }

  const passes = async () => (await game.eval('getRenderPassStats()')).split('\n').map((line) => line.split('\t')[0]);
  return { game, show, after, passes };
}
