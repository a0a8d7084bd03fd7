import type { GfxDevice } from '../../gfx/device/device.js';
import type { Rect } from '../../gfx/device/texture.js';
import { QuadBatcher } from '../../gfx/quads/quad-batcher.js';
import { QuadList } from '../../gfx/quads/quad-list.js';
import { rect } from '../base/geometry.js';

/**
 * Redraws the window incrementally. Controls submit all of their quads every frame, and only the region that differs
 * from the previous frame is drawn. Controls therefore never need to invalidate themselves.
 */
export class Screen {
  quads = new QuadList();
  area = rect(0, 0, 0, 0);
  /** The region that the last frame redrew, in pixels. */
  repainted: Rect | undefined = undefined;
  private readonly batcher: QuadBatcher;
  private previous = new QuadList();
  /** Whether the window shows `previous`, and nothing else. */
  private isIntact = false;
  /** How many of this frame's quads have been drawn. Undefined until the first flush. */
  private drawn: number | undefined = undefined;

  constructor(readonly device: GfxDevice) {
    this.batcher = new QuadBatcher(device);
    device.contextChanged.connect(() => this.invalidate());
  }

  invalidate(): void {
    this.isIntact = false;
  }

  begin(width: number, height: number): void {
    if (width !== this.area.width || height !== this.area.height) this.invalidate();
    this.area = rect(0, 0, width, height);
    [this.previous, this.quads] = [this.quads, this.previous];
    this.drawn = undefined;
    this.quads.clear();
    this.device.beginFrame(this.area);
  }

  /** Draws the quads so far. Call this before anything else draws on the device. */
  flush(): void {
    this.draw(this.area);
    this.drawn = this.quads.length;
  }

  end(): void {
    const isQuadsAlone = this.drawn === undefined;
    this.repainted = isQuadsAlone && this.isIntact ? this.quads.differenceFrom(this.previous) : this.area;
    if (this.repainted) this.draw(this.repainted);
    this.isIntact = isQuadsAlone;
  }

  private draw(region: Rect): void {
    if (this.drawn === undefined) this.device.beginPass({ viewport: region, clearColor: [0, 0, 0, 1] });
    this.batcher.draw(this.quads, this.drawn ?? 0, region);
  }
}
