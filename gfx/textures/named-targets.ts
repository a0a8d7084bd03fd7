import type { Texture } from '../device/texture.js';
import type { TargetSpec, TexturePool } from './texture-pool.js';

export function isTargetName(path: string): boolean {
  return /^[#$]/.test(path);
}

/** Render targets by name. A name such as "#glow" can be used wherever a texture path can. */
export class NamedTargets {
  private readonly textures = new Map<string, Texture>();

  constructor(private readonly pool: TexturePool) {}

  find(name: string): Texture | undefined {
    return this.textures.get(name.toLowerCase());
  }

  /** A name keeps its texture and contents for as long as the size and format stay the same. */
  obtain(name: string, spec: TargetSpec): Texture {
    const known = this.find(name);
    if (known && this.pool.fits(known, spec)) return known;
    this.release(name);
    const texture = this.pool.acquire(spec);
    this.textures.set(name.toLowerCase(), texture);
    return texture;
  }

  release(name: string): void {
    const texture = this.find(name);
    this.textures.delete(name.toLowerCase());
    if (texture) this.pool.release(texture);
  }

  releaseAll(): void {
    for (const name of [...this.textures.keys()]) this.release(name);
  }
}
