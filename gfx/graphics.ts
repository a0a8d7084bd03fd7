import { AssetCache, type AssetSlot } from '../console/files/asset-cache.js';
import type { Int } from '../console/runtime/script-types.js';
import type { ScriptConsole } from '../console/script-console.js';
import type { GfxDevice, ResourceKind, Texture } from './device.js';

export const IMAGE_EXTENSIONS = ['.png', '.jpg', '.jpeg'];

/**
 * An engine's graphics device and the textures on it.
 * @service
 */
export class Graphics {
  /** The width of the sun's shadow map, in texels; 0 turns shadows off. @script $pref::Video::shadowMapSize */
  shadowMapSize: Int = 2048;

  readonly textures: AssetCache<Texture>;
  readonly whiteTexture: Texture;
  private readonly missingTexture: Texture;

  constructor(
    private readonly console: ScriptConsole,
    readonly device: GfxDevice,
  ) {
    this.textures = new AssetCache(console, {
      name: 'texture',
      extensions: IMAGE_EXTENSIONS,
      decode: (bytes): Promise<Texture> => this.decodeTexture(bytes),
      dispose: (texture): void => texture.dispose(),
    });
    const [magenta, black] = [
      [255, 0, 255, 255],
      [0, 0, 0, 255],
    ];
    const checks = Uint8Array.from([magenta, black, black, magenta].flat());
    this.missingTexture = device.createTexture({ width: 2, height: 2, usage: 'picture', contents: checks });
    this.whiteTexture = device.createTexture({
      width: 1,
      height: 1,
      usage: 'sheet',
      contents: new Uint8Array(4).fill(255),
    });
  }

  /** The number of draw calls in the last frame. @script $GFXDeviceStatistics::drawCalls */
  get drawCalls(): Int {
    return this.device.statistics.drawCalls;
  }

  /** The number of triangles in the last frame. @script $GFXDeviceStatistics::polyCount */
  get triangles(): Int {
    return this.device.statistics.triangles;
  }

  async decodeTexture(bytes: Uint8Array): Promise<Texture> {
    const image = await this.device.decodeImage(bytes);
    return this.device.createTexture({ width: image.width, height: image.height, usage: 'picture', contents: image });
  }

  /** What to draw for a path: nothing while it loads, and magenta checks if it cannot. */
  textureOf(slot: AssetSlot<Texture>, path: string): Texture | undefined {
    slot.set(this.textures, path);
    return slot.asset?.state === 'failed' ? this.missingTexture : slot.content;
  }

  /** The name of the graphics device: "WebGL2" or "Null". @script */
  getDisplayDeviceInformation(): string {
    return this.device.name;
  }

  /** Prints how many textures, buffers and render targets the device holds. @script */
  listGFXResources(): void {
    const kinds = [...this.device.resources.values()];
    const count = (kind: ResourceKind): string => `${kinds.filter((other) => other === kind).length} ${kind}s`;
    this.console.log.info('gfx', [count('texture'), count('buffer'), count('target')].join(', '));
  }

  /** Prints every state block that is in use. @script */
  describeGFXStateBlocks(): void {
    for (const block of this.device.stateBlocks.all()) {
      this.console.log.info(
        'gfx',
        Object.entries(block)
          .map(([name, value]) => `${name}=${String(value)}`)
          .join(' '),
      );
    }
  }
}
