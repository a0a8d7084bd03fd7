/** Creates .ter files, and converts them to and from images. */
import { AssetLoads } from '../../../console/assets/asset-loads.js';
import { joinPath, nameOf, type FilePath } from '../../../console/files/paths.js';
import { mClamp, mLerp } from '../../../console/library/math.js';
import { Random } from '../../../console/library/random.js';
import { ScriptError } from '../../../console/base/errors.js';
import type { Int } from '../../../console/runtime/script-types.js';
import { toText } from '../../../console/base/value.js';
import type { ScriptConsole } from '../../../console/script-console.js';
import { SimGroup } from '../../../console/sim/sim-set.js';
import type { Positive } from '../../math/field-types.js';
import { checkRange } from '../../math/limits.js';
import { readPicture, writePicture, type Picture } from './pictures.js';
import { HOLE, MAX_SIDE, SAMPLES_PER_METRE, TER_FILE, writeTer, type TerData } from './ter-format.js';
import { TerrainBlock } from './terrain-block.js';

/** In metres. A new terrain leaves room to dig. */
const FLAT_HEIGHT = 512;
const VALLEY_HEIGHT = 30;
const HILL_HEIGHT = 330;
/** The number of grid cells per side in each octave of noise. */
const OCTAVES = [4, 8, 16];

/**
 * Writes the terrain to a .ter file, adding the extension if it is missing. Returns whether it succeeded.
 * @script TerrainBlock::save
 */
export function saveTerrain(terrain: TerrainBlock, fileName: FilePath): boolean {
  terrain.console.files.writeSource(TER_FILE.test(fileName) ? fileName : `${fileName}.ter`, writeTer(dataOf(terrain)));
  return true;
}

/**
 * Writes the heights as a 16-bit greyscale PNG, with south at the top and the highest point white. The file is complete
 * once `$Assets::loading` is 0.
 * @script TerrainBlock::exportHeightMap
 */
export function exportHeightMap(terrain: TerrainBlock, fileName: FilePath, format: string = 'png'): boolean {
  const { side, heights } = dataOf(terrain);
  const factor = 0xffff / (terrain.file?.map.highest ?? 0);
  const greys = heights.map((height) => Math.round(height * factor));
  exportPicture(terrain.console, fileName, format, side, () => greys);
  return true;
}

/** Writes "PREFIX_INDEX_NAME.png" for each layer, white where it is painted. @script TerrainBlock::exportLayerMaps */
export function exportLayerMaps(terrain: TerrainBlock, filePrefix: FilePath, format: string = 'png'): boolean {
  const { side, layers, names } = dataOf(terrain);
  for (const [index, name] of names.entries()) {
    const mask = (): Uint8Array => layers.map((layer) => (layer === index ? 255 : 0));
    exportPicture(terrain.console, `${filePrefix}_${index}_${nameOf(name)}.png`, format, side, mask);
  }
  return true;
}

/**
 * Creates a flat or hilly terrain in `MissionGroup`, with its file in `$pref::Directories::Terrain`. Returns its id.
 * @script TerrainBlock::createNew
 */
export function createNewTerrain(
  console: ScriptConsole,
  name: string,
  resolution: Int,
  materialName: string,
  hasHills: boolean,
): Int {
  const side = 2 ** Math.ceil(Math.log2(checkRange('the resolution', resolution, 2, MAX_SIDE - 1)));
  const heights = hasHills
    ? makeHills(console, side)
    : new Uint16Array(side ** 2).fill(FLAT_HEIGHT * SAMPLES_PER_METRE);
  const file = writeNewFile(console, name, { side, heights, layers: new Uint8Array(side ** 2), names: [materialName] });
  const terrain = addToMission(console, name);
  terrain.terrainFile = file;
  return terrain.id;
}

/**
 * Creates a .ter file from a square PNG, where white is `heightScale` metres high, and assigns it to the named terrain
 * or to a new one. Returns the terrain's id; the file is ready once `$Assets::loading` is 0. `opacityLayers` has a line
 * for each of `materials`: a PNG, a tab, and R, G, B or A. With `flipYAxis`, the top of the height map is south.
 * @script TerrainBlock::import
 */
export function importTerrain(
  console: ScriptConsole,
  name: string,
  heightMap: FilePath,
  metersPerPixel: Positive,
  heightScale: Positive,
  opacityLayers: string,
  materials: string,
  flipYAxis: boolean = true,
): Int {
  const lines = opacityLayers.split('\n').filter(Boolean);
  const names = materials.split(/[\t\n]/).filter(Boolean);
  if (names.length !== lines.length || names.length > HOLE)
    throw new ScriptError(`it needs one line of opacityLayers for each material, and ${HOLE} at most`);
  if (!console.files.isFile(heightMap)) throw new ScriptError(`there is no file ${heightMap}`);
  const terrain = console.sim.findAs(TerrainBlock, name) ?? addToMission(console, name);
  console.service(AssetLoads).track(heightMap, async () => {
    const picture = await readPicture(await console.files.load(heightMap));
    if (picture.rows !== picture.columns) throw new Error('a height map must be square');
    const factor = Math.min(heightScale * SAMPLES_PER_METRE, 0xffff) / 0xffff;
    const heights = picture.channel(0, flipYAxis ? 'top' : 'bottom').map((grey) => Math.ceil(grey * factor));
    const layers = await chooseLayers(console, lines, picture);
    if (!terrain.isRegistered) return;
    terrain.squareSize = metersPerPixel;
    terrain.terrainFile = writeNewFile(console, name, { side: picture.rows, heights, layers, names });
  });
  return terrain.id;
}

/** Gives each sample its most opaque layer. The last layer wins a tie. */
async function chooseLayers(console: ScriptConsole, lines: readonly string[], heights: Picture): Promise<Uint8Array> {
  const layers = new Uint8Array(heights.columns * heights.rows);
  const highest = new Uint16Array(layers.length);
  for (const [layer, line] of lines.entries()) {
    const [path = '', channel = ''] = line.split('\t');
    if (!path || !channel) continue;
    const picture = await readPicture(await console.files.load(path));
    if (picture.columns !== heights.columns || picture.rows !== heights.rows)
      throw new Error(`${path} is not of the same size`);
    picture.channel(Math.max('RGBA'.indexOf(channel.toUpperCase()), 0), 'top').forEach((opacity, at) => {
      if (opacity < (highest[at] ?? 0)) return;
      highest[at] = opacity;
      layers[at] = layer;
    });
  }
  return layers;
}

function dataOf({ file }: TerrainBlock): TerData {
  if (!file?.ter) throw new ScriptError('it has no .ter file');
  return file.ter;
}

function exportPicture(
  console: ScriptConsole,
  path: string,
  format: string,
  side: number,
  greys: () => Uint8Array | Uint16Array,
): void {
  if (format.toLowerCase() !== 'png') throw new ScriptError('the format must be png');
  if (!console.files.canWrite(path)) throw new ScriptError(`${path} cannot be written`);
  console.service(AssetLoads).track(path, async () => console.files.write(path, await writePicture(side, greys())));
}

/** Writes to an unused file name, and returns that path. */
function writeNewFile({ files, globals }: ScriptConsole, name: string, data: TerData): string {
  const folder = toText(globals.get('$pref::Directories::Terrain') ?? '').replace(/\/+$/, '') || 'art/terrains';
  for (let number = 0; ; number++) {
    const path = joinPath(folder, `${name.replace(/\W/g, '') || 'terrain'}_${number}.ter`);
    if (files.stat(path)) continue;
    files.writeSource(path, writeTer(data));
    return path;
  }
}

function addToMission(console: ScriptConsole, name: string): TerrainBlock {
  const terrain = Object.assign(new TerrainBlock(console), { name });
  return console.sim.add(terrain, console.sim.findAs(SimGroup, 'MissionGroup'));
}

/** Deterministic, tileable value noise. */
function makeHills(console: ScriptConsole, side: number): Uint16Array {
  const random = new Random(console);
  const noise = new Float32Array(side * side);
  const ease = (share: number): number => share * share * (3 - 2 * share);
  for (const cells of OCTAVES) {
    const knots = Array.from({ length: cells * cells }, () => random.getRandom() / cells);
    const knot = (x: number, y: number): number => knots[(y % cells) * cells + (x % cells)] ?? 0;
    noise.forEach((sum, at) => {
      const x = ((at % side) * cells) / side;
      const y = (Math.floor(at / side) * cells) / side;
      const along = (row: number): number => mLerp(knot(x | 0, row), knot((x | 0) + 1, row), ease(x % 1));
      noise[at] = sum + mLerp(along(y | 0), along((y | 0) + 1), ease(y % 1));
    });
  }
  const low = noise.reduce((a, b) => Math.min(a, b));
  const range = noise.reduce((a, b) => Math.max(a, b)) - low;
  const metresOf = (value: number): number => mLerp(VALLEY_HEIGHT, HILL_HEIGHT, mClamp((value - low) / range, 0, 1));
  return Uint16Array.from(noise, (value) => Math.round(metresOf(value) * SAMPLES_PER_METRE));
}
