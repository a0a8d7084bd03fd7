import type { Color, Int, Vec3 } from '../../console/runtime/script-types.js';
import { SimObject } from '../../console/sim/sim-object.js';
import { VertexFormat } from '../device/buffers.js';
import { ALPHA_BLENDING } from '../device/state-block.js';
import { Graphics } from '../device/graphics.js';
import type { Layer } from '../materials/surface.js';
import { PassOrder, type Frame, type PassPlan, type ScenePass } from './scene-pass.js';
import { SceneRenderer } from './scene-renderer.js';

/** A server never draws the figures, so without a limit they would accumulate. */
const MAX_FIGURES = 65536;
const FORMAT = new VertexFormat({ vPosition: 3, vColor: 4 });
const RECIPE = { name: 'lines', vertex: 'flywheel/line.vert', fragment: 'flywheel/line.frag', defines: [] };
const LAYERS = [true, false].map((zEnable): Layer => ({
  recipe: RECIPE,
  state: { ...ALPHA_BLENDING, zEnable, zWriteEnable: false },
  uniforms: [],
}));

interface Figure {
  readonly vertices: readonly number[];
  /** A figure is always drawn at least once, even if it has already expired. */
  expiresAt: number;
  isDepthTested: boolean;
}

/** Draws debug lines in the world. The engine has one instance, named `DebugDraw`. @script */
export class DebugDrawer extends SimObject {
  private figures: Figure[] = [];
  private isFrozen = false;
  private isDrawing = true;
  private readonly pass: ScenePass = {
    name: 'debug',
    order: PassOrder.Debug,
    plan: ({ isMain }): PassPlan | undefined => (isMain && this.isDrawing && this.figures.length > 0 ? {} : undefined),
    execute: (frame): void => this.draw(frame),
  };

  override onRemove(): void {
    this.console.service(SceneRenderer).passes.delete(this.pass);
  }

  /** Draws a line in the next frame. @script */
  drawLine(from: Vec3, to: Vec3, color: Color = [1, 1, 1, 1]): void {
    this.add([from, to], color);
  }

  /** Draws the edges of the box between two corners in the next frame. @script */
  drawBox(from: Vec3, to: Vec3, color: Color = [1, 1, 1, 1]): void {
    const cornerOf = (bits: number): Vec3 => [
      (bits & 1 ? to : from)[0],
      (bits & 2 ? to : from)[1],
      (bits & 4 ? to : from)[2],
    ];
    const ends = [0, 1, 2, 3, 4, 5, 6, 7].flatMap((bits) =>
      [1, 2, 4].flatMap((axis) => (bits & axis ? [] : [bits, bits | axis])),
    );
    this.add(ends.map(cornerOf), color);
  }

  /** Keeps the last line or box for a time in milliseconds, or for ever with -1. @script */
  setLastTTL(milliseconds: Int): void {
    const last = this.figures.at(-1);
    if (last) last.expiresAt = milliseconds < 0 ? Infinity : this.console.scheduler.now + milliseconds;
  }

  /** Turns depth testing on or off for the last line or box. Without it, the lines show through objects. @script */
  setLastZTest(enabled: boolean): void {
    const last = this.figures.at(-1);
    if (last) last.isDepthTested = enabled;
  }

  /** Freezes or unfreezes the debug lines. While they are frozen, none expire or are added. @script */
  toggleFreeze(): void {
    this.isFrozen = !this.isFrozen;
  }

  /** Hides or shows the debug lines. @script */
  toggleDrawing(): void {
    this.isDrawing = !this.isDrawing;
  }

  private add(ends: readonly Vec3[], color: Color): void {
    if (this.isFrozen) return;
    if (this.figures.length >= MAX_FIGURES) this.figures.splice(0, MAX_FIGURES / 2);
    this.figures.push({ vertices: ends.flatMap((end) => [...end, ...color]), expiresAt: 0, isDepthTested: true });
    this.console.service(SceneRenderer).passes.add(this.pass);
  }

  private draw({ drawer }: Frame): void {
    const { device } = this.console.service(Graphics);
    for (const layer of LAYERS) {
      const numbers = this.figures.flatMap(({ vertices, isDepthTested }) =>
        isDepthTested === layer.state.zEnable ? vertices : [],
      );
      const buffer = device.createVertexBuffer('debug lines', FORMAT, Float32Array.from(numbers));
      if (buffer.count > 0) drawer.drawVertices(layer, { vertices: [buffer], primitive: 'lines', count: buffer.count });
      buffer.dispose();
    }
    if (!this.isFrozen) this.figures = this.figures.filter(({ expiresAt }) => expiresAt > this.console.scheduler.now);
  }
}
