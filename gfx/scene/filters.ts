import type { Pass, Uniforms } from '../device/device.js';
import type { StateDesc } from '../device/state-block.js';
import type { Rect, Texture, TextureSource } from '../device/texture.js';
import type { Layer } from '../materials/surface.js';
import type { TargetSpec } from '../textures/texture-pool.js';
import type { Textures } from '../textures/textures.js';
import type { MeshDrawer } from './mesh-drawer.js';

/** One of the engine's shaders that cover all of their target. */
export function screenLayer(name: string, defines: readonly string[] = [], state: Partial<StateDesc> = {}): Layer {
  return {
    recipe: { name, vertex: 'flywheel/screen.vert', fragment: `flywheel/${name}.frag`, defines },
    state,
    uniforms: [],
  };
}

export const COPY = screenLayer('copy');

/** What a pass needs to make textures from textures. */
export class Filters {
  private readonly borrowed: Texture[] = [];

  constructor(
    private readonly textures: Textures,
    private readonly drawer: MeshDrawer,
  ) {}

  /** It goes back to the pool when the pass ends. */
  borrow(spec: TargetSpec): Texture {
    const texture = this.textures.pool.acquire(spec);
    this.borrowed.push(texture);
    return texture;
  }

  /** It lasts for as long as some pass `keeps` its name. */
  keep(name: string, spec: TargetSpec): Texture {
    return this.textures.targets.obtain(name, spec);
  }

  /** Whatever has that name when a shader comes to read it. */
  named(name: string): TextureSource {
    const { targets } = this.textures;
    return {
      get texture(): Texture | undefined {
        return targets.find(name);
      },
    };
  }

  /** Goes on in a part of a texture of depths. */
  beginTile(depth: Texture, viewport: Rect): void {
    this.textures.device.beginPass({ target: this.textures.pool.targetOf([], depth), viewport });
  }

  /** Returns `into`. */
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

  giveBack(): void {
    for (const texture of this.borrowed.splice(0)) this.textures.pool.release(texture);
  }
}
