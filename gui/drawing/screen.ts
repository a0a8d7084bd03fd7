import type { GfxDevice } from '../../gfx/device/device.js';
import type { Rect } from '../../gfx/device/texture.js';
import { QuadBatcher } from '../../gfx/quads/quad-batcher.js';
import { QuadList } from '../../gfx/quads/quad-list.js';
import { rect } from '../base/geometry.js';

/**
 * Keeps the window's picture up to date. Controls describe the whole of every frame, and only where that differs from
 * the last one is anything drawn. So no control has to say when it has changed, and none can forget to.
 */
export class Screen {
  quads = new QuadList();
  area = rect(0, 0, 0, 0);
  /** What the last frame drew again, in pixels. */
  repainted: Rect | undefined = undefined;
  private readonly batcher: QuadBatcher;
  private previous = new QuadList();
  /** Whether the window shows `previous`, and nothing else. */
  private isIntact = false;
  /** How many quads of this frame are on the device. Undefined while it may yet turn out that none need be. */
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

  /** Draws what there is so far. It must come before anything else draws on the device. */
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
