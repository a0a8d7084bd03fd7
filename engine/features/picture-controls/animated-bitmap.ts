import { ScriptError } from '../../../console/base/errors.js';
import { excerpt } from '../../../console/base/escapes.js';
import type { Int, Vec2 } from '../../../console/runtime/script-types.js';
import { wordsOf } from '../../../console/base/units.js';
import type { Field } from '../../../console/sim/classes.js';
import type { Rect, Texture } from '../../../gfx/device/texture.js';
import { GuiBitmapCtrl } from '../../../gui/controls/bitmap.js';
import type { Painter } from '../../../gui/drawing/painter.js';
import { rect } from '../../../gui/base/geometry.js';

const MAX_FRAMES = 4096;

/** Plays the tiles of an image as an animation while it is on the canvas. @script */
export class GuiAnimBitmapCtrl extends GuiBitmapCtrl {
  /** The number of tiles across and down the image. @script */
  animTexTiling: Vec2 = [1, 1];
  /** Whether the animation loops. @script */
  loop: boolean = true;
  /** Whether the animation is playing. @script */
  play: boolean = true;
  /** Whether the animation plays backwards. @script */
  reverse: boolean = false;
  /** The frame rate, in frames per second. @script */
  fps: Int = 60;
  /** The index of the current frame. @script */
  curFrame: Int = 0;

  private written = '';
  private tiles: number[] = [];
  private frameEvent = 0;

  /** Called when the animation loops. @script */
  declare readonly onLoopCallback: () => void;
  /** Called when a non-looping animation ends. @script */
  declare readonly onCompletedCallback: () => void;
  /** Called when the frame changes. @script */
  declare readonly onFrameCallback: (frameIndex: Int, tile: Int) => void;

  /** The tiles to play, as numbers and ranges such as "0-3 7 6-4". By default, all play in order. @script */
  get animTexFrames(): string {
    return this.written;
  }

  set animTexFrames(frames: string) {
    const tiles: number[] = [];
    for (const word of wordsOf(frames.trim()).filter(Boolean)) {
      const [, first, last = first] = /^(\d+)(?:-(\d+))?$/.exec(word) ?? [];
      const span = Number(last) - Number(first);
      if (first === undefined) throw new ScriptError(`${excerpt(word)} is not a tile or a range of tiles`);
      if (tiles.length + Math.abs(span) >= MAX_FRAMES) throw new ScriptError(`there are at most ${MAX_FRAMES} frames`);
      for (let step = 0; step <= Math.abs(span); step++) tiles.push(Number(first) + step * Math.sign(span));
    }
    this.written = frames;
    this.tiles = tiles;
  }

  private get tile(): number {
    return this.tiles[this.curFrame] ?? this.curFrame;
  }

  protected override setAwake(awake: boolean): void {
    super.setAwake(awake);
    this.scheduleFrame();
  }

  protected override onFieldChanged(field: Field): void {
    super.onFieldChanged(field);
    if (field.name === 'play' || field.name === 'fps') this.scheduleFrame();
  }

  protected override renderPicture(painter: Painter, area: Rect, texture: Texture): void {
    const columns = Math.max(this.animTexTiling[0], 1);
    const width = texture.width / columns;
    const height = texture.height / Math.max(this.animTexTiling[1], 1);
    const source = rect((this.tile % columns) * width, Math.floor(this.tile / columns) * height, width, height);
    painter.sprite(area, texture, source, this.color);
  }

  private scheduleFrame(): void {
    const { scheduler } = this.console;
    scheduler.cancel(this.frameEvent);
    if (this.isAwake() && this.play && this.fps > 0)
      this.frameEvent = scheduler.post(Math.max(1000 / this.fps, 1), this, () => this.nextFrame());
  }

  private nextFrame(): void {
    const count = this.tiles.length || Math.max(this.animTexTiling[0] * this.animTexTiling[1], 1);
    const next = this.curFrame + (this.reverse ? -1 : 1);
    const isPastEnd = next < 0 || next >= count;
    if (isPastEnd && !this.loop) {
      this.play = false;
      return this.onCompletedCallback();
    }
    this.curFrame = (next + count) % count;
    this.scheduleFrame();
    if (isPastEnd) this.onLoopCallback();
    this.onFrameCallback(this.curFrame, this.tile);
  }
}
