/** Script functions that inspect a device's resources. */
import { AssetLoads } from '../../console/assets/asset-loads.js';
import type { FilePath } from '../../console/files/paths.js';
import { encodeLines } from '../../console/files/text-encoding.js';
import { Random } from '../../console/library/random.js';
import * as vec3 from '../../console/math/vec3.js';
import { ScriptError } from '../../console/base/errors.js';
import { excerpt } from '../../console/base/escapes.js';
import type { Color, Int } from '../../console/runtime/script-types.js';
import type { ScriptConsole } from '../../console/script-console.js';
import { isDepthFormat } from '../device/formats.js';
import type { Resource, ResourceKind } from '../device/resource.js';
import { PROFILES, Texture } from '../device/texture.js';
import { Graphics } from '../device/graphics.js';
import { SceneRenderer } from './scene-renderer.js';
import { Textures } from '../textures/textures.js';

/** The names that select each kind of resource, from Torque's manual and from its source. */
const KINDS: Readonly<Record<ResourceKind, RegExp>> = {
  'texture target': /\b(texture target|GFXTextureTarget)s?\b/gi,
  'window target': /\b(window target|GFXWindowTarget)s?\b/gi,
  texture: /\b(texture|GFXTextureObject)s?\b/gi,
  'vertex buffers': /\b(vertex buffer|GFXVertexBuffer)s?\b/gi,
  'primitive buffers': /\b(primitive buffer|GFXPrimitiveBuffer)s?\b/gi,
  fences: /\b(GFX)?fences?\b/gi,
  cubemaps: /\b(GFX)?cubemaps?\b/gi,
  shaders: /\b(GFX)?shaders?\b/gi,
  stateblocks: /\b(GFX)?state ?blocks?\b/gi,
};
const ALL_KINDS = Object.keys(KINDS) as ResourceKind[];
const NOISE_SIDE = 64;

function resourcesOf(console: ScriptConsole, isUnflaggedOnly: boolean = false): Resource[] {
  const { resources } = console.service(Graphics).device;
  return isUnflaggedOnly ? resources.unflagged() : [...resources.all];
}

function parseKinds(text: string): ResourceKind[] {
  let rest = text;
  const kinds = ALL_KINDS.filter((kind) => rest !== (rest = rest.replace(KINDS[kind], '')));
  if (rest.trim()) throw new ScriptError(`${excerpt(rest.trim())} is no kind of resource; use ${ALL_KINDS.join(', ')}`);
  return text.trim() ? kinds : ALL_KINDS;
}

function output(console: ScriptConsole, lines: readonly string[], path: string): void {
  if (path) console.files.write(path, encodeLines(lines));
  else for (const line of lines) console.log.info('gfx', line);
}

/** Flags all current graphics resources. Resources created later are unflagged, which helps to find leaks. @script */
export function flagCurrentGFXResources(console: ScriptConsole): void {
  // Create the renderer first, so that its permanent resources are not reported as leaks.
  console.service(SceneRenderer);
  console.service(Graphics).device.resources.flagAll();
}

/** Undoes `flagCurrentGFXResources`. @script */
export function clearGFXResourceFlags(console: ScriptConsole): void {
  console.service(Graphics).device.resources.clearFlags();
}

/** Prints the number of graphics resources of each kind, and returns the total. @script */
export function listGFXResources(console: ScriptConsole, unflaggedOnly: boolean = false): Int {
  const resources = resourcesOf(console, unflaggedOnly);
  const countOf = (kind: ResourceKind): number => resources.filter((resource) => resource.kind === kind).length;
  output(
    console,
    ALL_KINDS.map((kind) => `${kind}: ${countOf(kind)}`),
    '',
  );
  return resources.length;
}

/**
 * Lists graphics resources to a file or the console. `resourceTypes` selects kinds, such as "texture shaders". By
 * default, all are listed.
 * @script
 */
export function describeGFXResources(
  console: ScriptConsole,
  resourceTypes: string = '',
  filePath: FilePath = '',
  unflaggedOnly: boolean = false,
): void {
  const kinds = parseKinds(resourceTypes);
  const resources = resourcesOf(console, unflaggedOnly).filter(({ kind }) => kinds.includes(kind));
  output(
    console,
    resources.map((resource) => `${resource.kind} ${resource.id}: ${resource.describe()}`),
    filePath,
  );
}

/** Lists how each state block differs from the defaults, to a file or the console. @script */
export function describeGFXStateBlocks(console: ScriptConsole, filePath: FilePath = ''): void {
  describeGFXResources(console, 'stateblocks', filePath);
}

/** Prints every texture and cubemap. @script */
export function dumpTextureObjects(console: ScriptConsole): void {
  describeGFXResources(console, 'texture cubemaps');
}

/** Returns a line for each texture profile: its name, its number of textures, and their size in megabytes. @script */
export function getTextureProfileStats(console: ScriptConsole): string {
  const textures = resourcesOf(console).filter((resource) => resource instanceof Texture);
  const lines = Object.values(PROFILES).map((profile) => {
    const own = textures.filter((texture) => texture.profile === profile);
    return `${profile.name} ${own.length} ${own.reduce((sum, { megabytes }) => sum + megabytes, 0).toFixed(2)}`;
  });
  return lines.join('\n');
}

/** Writes a random 64 by 64 normal map to randNormTex.png, asynchronously. @script */
export function dumpRandomNormalMap(console: ScriptConsole): void {
  const random = console.service(Random);
  const texels = Array.from({ length: NOISE_SIDE ** 2 }, () => {
    const direction = vec3.normalize([random.getRandom() - 0.5, random.getRandom() - 0.5, random.getRandom() - 0.5]);
    return [...direction.map((part) => Math.round(127.5 * (part + 1))), 255];
  });
  const size = { width: NOISE_SIDE, height: NOISE_SIDE };
  console.service(AssetLoads).track('randNormTex.png', async () => {
    console.files.write(
      'randNormTex.png',
      await console.service(Graphics).device.encodePicture(size, Uint8Array.from(texels.flat()), 'png'),
    );
  });
}

/**
 * Reads one pixel of a render target such as "#glow", counting from the top left. This stalls the GPU, so it is slow.
 * @script
 */
export function getTargetPixel({ targets, device }: Textures, target: string, x: Int, y: Int): Color {
  const texture = targets.find(target);
  if (!texture || isDepthFormat(texture.image.format))
    throw new ScriptError(`no colours have been drawn into ${excerpt(target)}`);
  if (x < 0 || y < 0 || x >= texture.width || y >= texture.height)
    throw new ScriptError(`it is ${texture.width} by ${texture.height} pixels`);
  const pixel = device.readPixels(texture, { x, y, width: 1, height: 1 });
  return Array.from(pixel, (part) => (pixel instanceof Float32Array ? part : part / 255)) as Color;
}
