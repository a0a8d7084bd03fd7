import type { Pass, Uniforms } from '../device/device.js';
import type { StateDesc } from '../device/state-block.js';
import type { Rect, Texture, TextureSource } from '../device/texture.js';
import type { Layer } from '../materials/surface.js';
import type { TargetSpec } from '../textures/texture-pool.js';
import type { Textures } from '../textures/textures.js';
import type { MeshDrawer } from './mesh-drawer.js';

/** A layer for one of the built-in full-screen shaders. */
export function screenLayer(name: string, defines: readonly string[] = [], state: Partial<StateDesc> = {}): Layer {
  return {
    recipe: { name, vertex: 'flywheel/screen.vert', fragment: `flywheel/${name}.frag`, defines },
    state,
    uniforms: [],
  };
}

export const COPY = screenLayer('copy');

/** Helpers for full-screen passes, which render one texture from others. */
export class Filters {
  private readonly borrowed: Texture[] = [];

  constructor(
    private readonly textures: Textures,
    private readonly drawer: MeshDrawer,
  ) {}

  /** A temporary texture, which returns to the pool when the pass ends. */
  borrow(spec: TargetSpec): Texture {
    const texture = this.textures.pool.acquire(spec);
    this.borrowed.push(texture);
    return texture;
  }

  /** A named target, which lives for as long as some pass lists it in `keeps`. */
  keep(name: string, spec: TargetSpec): Texture {
    return this.textures.targets.obtain(name, spec);
  }

  /** A texture source that looks up a named target each time it is sampled. */
  named(name: string): TextureSource {
    const { targets } = this.textures;
    return {
      get texture(): Texture | undefined {
        return targets.find(name);
      },
    };
  }

  /** Starts rendering into one tile of a depth atlas. */
  beginTile(depth: Texture, viewport: Rect): void {
    this.textures.device.beginPass({ target: this.textures.pool.targetOf([], depth), viewport });
  }

  /** Draws a full-screen layer into a texture, and returns that texture. */
  run(
    layer: Layer,
    uniforms: Uniforms,
    into: Texture,
    { face = 0, ...pass }: Omit<Pass, 'target'> & { face?: number } = {},
  ): Texture {
    const { width, height } = pass.viewport ?? into;
    this.textures.device.beginPass({ ...pass, target: this.textures.pool.targetOf([into], undefined, face) });
    this.drawer.drawScreen([layer], {
      targetSize: [width, height],
      oneOverTargetSize: [1 / width, 1 / height],
      ...uniforms,
    });
    return into;
  }

  releaseBorrowed(): void {
    for (const texture of this.borrowed.splice(0)) this.textures.pool.release(texture);
  }
}
