import { mClamp } from '../../console/library/math.js';
import type { GfxDevice } from '../device/device.js';
import { isDepthFormat, type GFXFormat } from '../device/formats.js';
import type { RenderTarget } from '../device/render-target.js';
import { PROFILES, Texture, type Image, type Size } from '../device/texture.js';

/** Idle textures are freed soon, because resizing a window leaves many of obsolete sizes. */
const MAX_IDLE_FRAMES = 8;

export interface TargetSpec extends Size {
  readonly format: GFXFormat;
  readonly isCube?: boolean;
}

/** A pool of render target textures, so that passes which do not overlap share memory. */
export class TexturePool {
  /** Each idle texture, with the frame in which it was released. */
  private readonly idle = new Map<Texture, number>();
  private readonly targets = new Map<string, RenderTarget>();

  constructor(private readonly device: GfxDevice) {
    device.resources.disposed.connect((resource) => {
      if (resource instanceof Texture) this.dropTargetsOf(resource);
    });
  }

  /** The texture's contents are undefined. The caller must `release` it. */
  acquire(spec: TargetSpec): Texture {
    for (const texture of this.idle.keys()) if (this.fits(texture, spec) && this.idle.delete(texture)) return texture;
    const { format, isCube } = spec;
    const image: Image = {
      ...this.sizeFor(spec),
      format: this.device.targetFormatOf(format),
      faces: Array.from({ length: isCube ? 6 : 1 }, () => []),
    };
    return this.device.createTexture('(pooled)', isDepthFormat(format) ? PROFILES.depth : PROFILES.target, image);
  }

  release(texture: Texture): void {
    this.idle.set(texture, this.device.frameCount);
    this.freeStale();
  }

  freeStale(): void {
    this.freeIdle(MAX_IDLE_FRAMES);
  }

  fits({ image, isCube }: Texture, spec: TargetSpec): boolean {
    const { width, height } = this.sizeFor(spec);
    return (
      image.width === width &&
      image.height === height &&
      isCube === (spec.isCube ?? false) &&
      image.format === this.device.targetFormatOf(spec.format)
    );
  }

  /** A cached render target, which lives until one of its textures is disposed. */
  targetOf(
    colors: readonly Texture[],
    depth: Texture | undefined,
    face: number = 0,
    samples: number = 1,
  ): RenderTarget {
    const key = [...colors.map(({ id }) => id), depth?.id, face, samples].join();
    const target = this.targets.get(key) ?? this.device.createTarget(colors, depth, face, samples);
    this.targets.set(key, target);
    return target;
  }

  freeIdle(forFrames: number = 0): void {
    for (const [texture, since] of this.idle)
      if (this.device.frameCount - since >= forFrames && this.idle.delete(texture)) texture.dispose();
  }

  private sizeFor({ width, height }: Size): Size {
    const clamp = (side: number): number => mClamp(Math.round(side) || 1, 1, this.device.capabilities.maxTextureSize);
    return { width: clamp(width), height: clamp(height) };
  }

  private dropTargetsOf(texture: Texture): void {
    for (const [key, target] of this.targets) if (target.has(texture) && this.targets.delete(key)) target.dispose();
  }
}
