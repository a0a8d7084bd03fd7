import { directoryOf, joinPath, type FilePath } from '../../console/files/paths.js';
import { repeated } from '../../console/runtime/script-types.js';
import { SimObject } from '../../console/sim/sim-object.js';
import { infoOf } from '../device/formats.js';
import { PROFILES, type Image, type Texture, type TextureSource } from '../device/texture.js';
import { ShaderLibrary } from '../shaders/shader-library.js';
import { decompress } from '../device/dxt.js';
import { isTargetName } from './named-targets.js';
import { Textures, TextureSlot } from './textures.js';

/** As in Torque, a bare file name is relative to the script that declares the object. */
export function besideDeclaration({ declaredIn }: SimObject, path: string): string {
  return path.includes('/') || isTargetName(path) || !path ? path : joinPath(directoryOf(declaredIn?.path ?? ''), path);
}

/** A cubemap of six images, for skies and reflections. @script */
export class CubemapData extends SimObject implements TextureSource {
  /** Square images of equal size for the +x, -x, +y, -y, +z and -z faces, oriented as in Direct3D. @script */
  cubeFace: FilePath[] = repeated(6, '');

  /** A DDS file that holds all six faces. It overrides `cubeFace`. @script */
  cubeMap: FilePath = '';

  private readonly textures = this.console.service(Textures);
  private readonly whole = new TextureSlot(this.console);
  private readonly slots = this.cubeFace.map(() => new TextureSlot(this.console));
  private joined: Texture | undefined = undefined;
  private joinedFrom: readonly (Image | undefined)[] = [];
  private stopListening: (() => void) | undefined = undefined;

  get texture(): Texture | undefined {
    if (this.cubeMap) return this.whole.texture;
    const images = this.slots.map(({ texture }) => texture?.image);
    if (images.some((image, face) => image !== this.joinedFrom[face])) this.join(images);
    return this.joined;
  }

  override onAdd(): void {
    this.onFieldChanged();
    this.stopListening = this.textures.trimmed.connect(() => this.dropJoined());
    // A material may already refer to this cubemap.
    this.console.service(ShaderLibrary).revision++;
  }

  override onRemove(): void {
    for (const slot of [this.whole, ...this.slots]) slot.set('');
    this.stopListening?.();
    this.dropJoined();
  }

  /** Rebuilds the cubemap from its faces when it is next drawn. @script */
  updateFaces(): void {
    this.dropJoined();
  }

  protected override onFieldChanged(): void {
    this.whole.set(besideDeclaration(this, this.cubeMap));
    this.slots.forEach((slot, face) =>
      slot.set(this.cubeMap ? '' : besideDeclaration(this, this.cubeFace[face] ?? '')),
    );
  }

  private dropJoined(): void {
    this.joined?.dispose();
    this.joined = undefined;
    this.joinedFrom = [];
  }

  private join(images: readonly (Image | undefined)[]): void {
    this.joinedFrom = images;
    const given = images.filter((image) => image !== undefined);
    const [first] = given;
    if (!first || given.length < 6) return;
    if (given.some(({ width, height }) => width !== first.width || height !== first.width))
      return this.console.log.warnOnce('gfx', `${this.describe()}: its faces must be squares of one size`);
    const isAlike = given.every(
      ({ format, faces }) => format === first.format && faces[0]?.length === first.faces[0]?.length,
    );
    const faces = isAlike
      ? given
      : given.map((image) => (infoOf(image.format).holds === 'blocks' ? decompress(image) : image));
    const image = {
      ...(faces[0] ?? first),
      faces: faces.map((face) => face.faces[0]?.slice(0, isAlike ? undefined : 1) ?? []),
    };
    this.joined?.replace(image);
    this.joined ??= this.textures.device.createTexture(this.describe(), PROFILES.material, image);
  }
}
