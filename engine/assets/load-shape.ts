/** Loads a glTF file, or a file that assimp converts to glTF. A page imports this module on first use. */
import type { Document, GLTF, Texture as GltfTexture } from '@gltf-transform/core';
import { AssetLoads } from '../../console/assets/asset-loads.js';
import { directoryOf, extensionOf, forwardSlashes, joinPath, nameOf, simplifyPath } from '../../console/files/paths.js';
import { decodeText } from '../../console/files/text-encoding.js';
import { messageOf } from '../../console/base/errors.js';
import { PROFILES, type Texture } from '../../gfx/device/texture.js';
import { IMAGE_EXTENSIONS } from '../../gfx/textures/pictures.js';
import { Textures } from '../../gfx/textures/textures.js';
import { CONVERTED_EXTENSIONS, ShapeConverter, type SourceFile } from './converter.js';
import { splitGlb } from './glb.js';
import type * as Library from './gltf-library.js';
import type { ImportedModel, ModelFile } from './importers.js';
import { texturesOf } from './read-gltf-material.js';
import { readShape } from './read-gltf.js';
import { Shape } from './shape.js';

export type GltfLibrary = typeof Library;

/** The name of a fake glTF extension, which no file uses. See `parseNow`. */
const CAPTURE = 'FLYWHEEL_capture';

export async function loadModel(file: ModelFile): Promise<ImportedModel> {
  const { console, path, bytes } = file;
  const fetchAll = (names: string[]): Promise<unknown> =>
    Promise.all(names.map((name) => console.files.fetch(beside(path, name))));
  const library = await import('./gltf-library.js');
  await fetchAll(materialLibrariesOf(file));
  const gltf = split(file, isConverted(file) ? await console.service(ShapeConverter).convert(sourcesOf(file)) : bytes);
  await fetchAll(bufferUrisOf(gltf.json).map(decodeURIComponent));
  const { model, loadTextures } = modelOf(file, await parse(file, gltf, library));
  await loadTextures();
  return model;
}

/**
 * The synchronous form of `loadModel`; only textures load later. Returns undefined on an error, which `loadModel`
 * reports.
 */
export function readModel(
  file: ModelFile,
  library: GltfLibrary,
  convert: (files: readonly SourceFile[]) => Uint8Array,
): ImportedModel | undefined {
  const document = parseNow(file, split(file, isConverted(file) ? convert(sourcesOf(file)) : file.bytes), library);
  if (!document) return undefined;
  const { model, loadTextures } = modelOf(file, document);
  if (document.getRoot().listTextures().length > 0) file.console.service(AssetLoads).track(file.path, loadTextures);
  return model;
}

function isConverted({ path }: ModelFile): boolean {
  return CONVERTED_EXTENSIONS.includes(extensionOf(path).toLowerCase());
}

function beside(path: string, relative: string): string {
  return simplifyPath(joinPath(directoryOf(path), relative));
}

/** The .mtl files that an OBJ file refers to. */
function materialLibrariesOf({ console, path, bytes }: ModelFile): string[] {
  if (!/\.obj$/i.test(path)) return [];
  const names = Array.from(decodeText(bytes).matchAll(/^mtllib\s+(.*\S)/gm), ([, name = '']) => name);
  return names.filter((name) => console.files.isFile(beside(path, name)));
}

function sourcesOf(file: ModelFile): SourceFile[] {
  const { console, path, bytes } = file;
  const others = materialLibrariesOf(file).map((name) => ({ name, bytes: console.files.read(beside(path, name)) }));
  return [{ name: nameOf(path).toLowerCase(), bytes }, ...others];
}

interface Gltf {
  readonly json: GLTF.IGLTF;
  readonly binary: Uint8Array | undefined;
}

function split(file: ModelFile, bytes: Uint8Array): Gltf {
  const { json: text, binary } = splitGlb(bytes);
  const json = parseJson(decodeText(text));
  if (isConverted(file)) for (const buffer of json.buffers ?? []) delete buffer.uri;
  return { json, binary };
}

function parseJson(text: string): GLTF.IGLTF {
  try {
    const json = JSON.parse(text) as Partial<GLTF.IGLTF>;
    if (json.asset) return json as GLTF.IGLTF;
  } catch {
    // The error below is clearer than the JSON parser's.
  }
  throw new Error('it is not a glTF, GLB, COLLADA, FBX or OBJ model');
}

function bufferUrisOf({ buffers = [] }: GLTF.IGLTF): string[] {
  return buffers.flatMap(({ uri }) => (uri && !uri.startsWith('data:') ? uri : []));
}

function parse(
  { console, path }: ModelFile,
  { json, binary }: Gltf,
  { GLB_BUFFER, Logger, WebIO }: GltfLibrary,
  extensions: (typeof Library.Extension)[] = [],
): Promise<Document> {
  const resources: Record<string, Uint8Array<ArrayBuffer>> = binary ? { [GLB_BUFFER]: new Uint8Array(binary) } : {};
  for (const uri of bufferUrisOf(json))
    resources[uri] = new Uint8Array(console.files.read(beside(path, decodeURIComponent(uri))));
  return new WebIO()
    .setLogger(new Logger(Logger.Verbosity.SILENT))
    .setStrictResources(false)
    .registerExtensions(extensions)
    .readJSON({ json, resources });
}

/**
 * Parses synchronously. gltf-transform finishes reading before it returns its promise, and passes the document to each
 * extension, so a fake extension can capture it. Returns undefined if parsing failed before that.
 */
function parseNow(file: ModelFile, { json, binary }: Gltf, library: GltfLibrary): Document | undefined {
  let captured: Document | undefined;
  class Capture extends library.Extension {
    static override readonly EXTENSION_NAME = CAPTURE;
    override readonly extensionName = CAPTURE;

    read(): this {
      captured = this.document;
      return this;
    }

    write(): this {
      return this;
    }
  }
  const marked = { ...json, extensionsUsed: [...(json.extensionsUsed ?? []), CAPTURE] };
  parse(file, { json: marked, binary }, library, [Capture]).catch((error: unknown) => {
    if (captured) file.console.service(AssetLoads).reportFailure('shape', file.path, error);
  });
  return captured;
}

function modelOf(file: ModelFile, document: Document): { model: ImportedModel; loadTextures: () => Promise<void> } {
  const { console, path } = file;
  const warn = (cause: string): void => console.log.warnOnce('assets', `${path}: a texture cannot be loaded: ${cause}`);
  const used = document
    .getRoot()
    .listMaterials()
    .flatMap((material) => Object.values(texturesOf(material, isConverted(file))).filter((each) => each !== null));
  const slots = new Map<GltfTexture, { readonly picture: string | Uint8Array; texture: Texture | undefined }>();
  for (const texture of used) {
    const picture = texture.getImage() ?? findPicture(file, texture.getURI());
    if (picture !== undefined) slots.set(texture, { picture, texture: undefined });
    // A converted model has texture paths from the artist's disk, and a `Material` usually replaces them.
    else if (!isConverted(file)) warn(`there is no file ${texture.getURI()}`);
  }
  const source = readShape(document, slots, isConverted(file));
  let isReleased = false;
  const release = (): void => {
    isReleased = true;
    for (const slot of slots.values()) slot.texture?.dispose();
  };
  const loadTextures = async (): Promise<void> => {
    const textures = console.service(Textures);
    for (const slot of slots.values()) {
      const { picture } = slot;
      try {
        const texture = await (typeof picture === 'string'
          ? textures.decode(await console.files.load(picture), picture, PROFILES.material)
          : textures.decode(picture, path, PROFILES.material, true));
        if (isReleased) texture.dispose();
        else slot.texture = texture;
      } catch (error) {
        warn(messageOf(error));
      }
    }
  };
  return { model: { source, build: () => new Shape(source), release }, loadTextures };
}

function findPicture({ console, path }: ModelFile, uri: string): string | undefined {
  const given = forwardSlashes(uri.replace(/(%[\da-f]{2})+/gi, decodeEscapes));
  return [given, nameOf(given), nameOf(given).replace(/\.\w+$/, '')]
    .map((each) => console.files.findWithExtension(beside(path, each), IMAGE_EXTENSIONS))
    .find((each) => each && /\.(png|jpe?g|dds)$/i.test(each));
}

/** Unlike `decodeURIComponent`, this accepts invalid UTF-8. */
function decodeEscapes(escapes: string): string {
  return decodeText(Uint8Array.from(escapes.split('%').slice(1), (digits) => parseInt(digits, 16)));
}
