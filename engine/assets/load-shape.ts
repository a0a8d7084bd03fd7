/** From a file to a shape. It is imported on first use, since gltf-transform is large. */
import { GLB_BUFFER, Logger, WebIO, type Document, type GLTF, type Texture as GltfTexture } from '@gltf-transform/core';
import { directoryOf, extensionOf, forwardSlashes, joinPath, nameOf, simplifyPath } from '../../console/files/paths.js';
import { decodeText } from '../../console/files/text-encoding.js';
import { messageOf } from '../../console/runtime/errors.js';
import type { ScriptConsole } from '../../console/script-console.js';
import { PROFILES, type Texture } from '../../gfx/device/texture.js';
import { Textures } from '../../gfx/textures/textures.js';
import { IMAGE_EXTENSIONS } from '../../gfx/textures/pictures.js';
import { CONVERTED_EXTENSIONS, ShapeConverter, type SourceFile } from './converter.js';
import { splitGlb } from './glb.js';
import { texturesOf } from './read-gltf-material.js';
import { readShape } from './read-gltf.js';
import { Shape } from './shape.js';

export async function loadShape(console: ScriptConsole, bytes: Uint8Array, path: string): Promise<Shape> {
  const extension = extensionOf(path).toLowerCase();
  if (extension === '.dts') throw new Error('.dts files cannot be read; put the model beside it as glTF or COLLADA');
  const isConverted = CONVERTED_EXTENSIONS.includes(extension);
  const source = isConverted
    ? await console.service(ShapeConverter).convert(await gatherSources(console, bytes, path))
    : bytes;
  const model = await parse(console, source, path, isConverted);
  const textures = await loadTextures(console, model, path, isConverted);
  const release = (): void => textures.forEach((texture) => texture.dispose());
  try {
    return new Shape({ ...readShape(model, textures, isConverted), release });
  } catch (error) {
    release();
    throw error;
  }
}

function beside(path: string, relative: string): string {
  return simplifyPath(joinPath(directoryOf(path), relative));
}

/** An OBJ file keeps its materials in others. */
async function gatherSources({ files }: ScriptConsole, bytes: Uint8Array, path: string): Promise<SourceFile[]> {
  const libraries = /\.obj$/i.test(path)
    ? Array.from(decodeText(bytes).matchAll(/^mtllib\s+(.*\S)/gm), ([, name = '']) => name)
    : [];
  const found = libraries.filter((name) => files.isFile(beside(path, name)));
  const others = await Promise.all(found.map(async (name) => ({ name, bytes: await files.load(beside(path, name)) })));
  return [{ name: nameOf(path).toLowerCase(), bytes }, ...others];
}

async function parse(
  { files }: ScriptConsole,
  bytes: Uint8Array,
  path: string,
  isConverted: boolean,
): Promise<Document> {
  const { json: text, binary } = splitGlb(bytes);
  const json = parseJson(decodeText(text));
  const resources: Record<string, Uint8Array<ArrayBuffer>> = binary ? { [GLB_BUFFER]: new Uint8Array(binary) } : {};
  for (const buffer of json.buffers ?? []) {
    if (isConverted) delete buffer.uri;
    if (buffer.uri && !buffer.uri.startsWith('data:'))
      resources[buffer.uri] = new Uint8Array(await files.load(beside(path, decodeURIComponent(buffer.uri))));
  }
  return new WebIO()
    .setLogger(new Logger(Logger.Verbosity.SILENT))
    .setStrictResources(false)
    .readJSON({ json, resources });
}

function parseJson(text: string): GLTF.IGLTF {
  try {
    const json = JSON.parse(text) as Partial<GLTF.IGLTF>;
    if (json.asset) return json as GLTF.IGLTF;
  } catch {
    // Reported below, in words that say more than the parser's.
  }
  throw new Error('it is not a glTF, GLB, COLLADA, FBX or OBJ model');
}

/** A converted model names pictures as they lay on the artist's disk, and a `Material` usually replaces them. */
async function loadTextures(
  console: ScriptConsole,
  model: Document,
  path: string,
  isConverted: boolean,
): Promise<Map<GltfTexture, Texture>> {
  const textures = new Map<GltfTexture, Texture>();
  const used = model
    .getRoot()
    .listMaterials()
    .flatMap((material) => Object.values(texturesOf(material, isConverted)).filter((texture) => texture !== null));
  for (const texture of new Set(used)) {
    try {
      const uri = forwardSlashes(decodeURIComponent(texture.getURI()));
      const candidates = [uri, nameOf(uri), nameOf(uri).replace(/\.\w+$/, '')];
      const file = candidates
        .map((each) => console.files.findWithExtension(beside(path, each), IMAGE_EXTENSIONS))
        .find((each) => each && /\.(png|jpe?g|dds)$/i.test(each));
      const bytes = texture.getImage() ?? (file === undefined ? undefined : await console.files.load(file));
      const source = texture.getImage() ? undefined : file;
      if (bytes)
        textures.set(
          texture,
          await console.service(Textures).decode(bytes, source ?? path, PROFILES.material, !source),
        );
      else if (!isConverted) throw new Error(`there is no file ${uri}`);
    } catch (error) {
      console.log.warnOnce('assets', `${path}: a texture cannot be loaded: ${messageOf(error)}`);
    }
  }
  return textures;
}
