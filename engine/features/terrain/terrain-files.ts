import { AssetCache } from '../../../console/assets/asset-cache.js';
import { unlessRefused } from '../../../console/base/errors.js';
import { Subsystem } from '../../../console/runtime/subsystem.js';
import { Network } from '../../../net/session/network.js';
import { HeightMap } from '../../physics/height-field.js';
import { readPicture, type Picture } from './pictures.js';
import { HOLE, readTer, TER_FILE, type TerData } from './ter-format.js';

export interface TerrainFile {
  readonly map: HeightMap;
  /** How many of the map's columns and rows are drawn. */
  readonly drawnColumns: number;
  readonly drawnRows: number;
  /** What it was read from: one of these two. */
  readonly ter?: TerData;
  readonly picture?: Picture;
}

/**
 * In Torque a side has as many squares as samples: the last square ends at the height of the first sample. That strip is
 * solid, and is not drawn.
 */
function fromTer(ter: TerData): TerrainFile {
  const { side, heights, layers } = ter;
  const columns = side + 1;
  const samples = new Uint16Array(columns * columns);
  for (let row = 0; row < columns; row++) {
    const start = side * (row % side);
    samples.set(heights.subarray(start, start + side), row * columns);
    samples[row * columns + side] = heights[start] ?? 0;
  }
  let holes: Uint8Array | undefined;
  for (let at = layers.indexOf(HOLE); at >= 0; at = layers.indexOf(HOLE, at + 1))
    (holes ??= new Uint8Array(samples.length))[at + Math.floor(at / side)] = 1;
  const map = new HeightMap({ columns, rows: columns, samples, holes, alternates: true });
  return { map, drawnColumns: side, drawnRows: side, ter };
}

/** Its red is its heights, and its top is north. */
function fromPicture(picture: Picture): TerrainFile {
  const { columns, rows } = picture;
  const map = new HeightMap({ columns, rows, samples: picture.channel(0, 'bottom') });
  return { map, drawnColumns: columns, drawnRows: rows, picture };
}

/** The terrains that are loaded. A server and a client in one engine share them. */
export class TerrainFiles extends Subsystem {
  readonly cache = new AssetCache<TerrainFile>(this.console, {
    name: 'height map',
    extensions: ['.ter', '.png'],
    loadNow: (path): TerrainFile | undefined => this.loadNow(path),
    decode: async (bytes, path): Promise<TerrainFile> =>
      TER_FILE.test(path) ? fromTer(readTer(bytes, path)) : fromPicture(await readPicture(bytes)),
    dispose: ({ map }): void => map.dispose(),
  });

  /** A server's script may ask for a height on the line after the terrain. A remote client can wait. */
  private loadNow(path: string): TerrainFile | undefined {
    const { files, stack } = this.console;
    const server = this.console.service(Network).serverConnection;
    if (!TER_FILE.test(path) || (server && !server.localPeer)) return undefined;
    // A file that is there and cannot be read has yet to be fetched.
    const bytes = unlessRefused(() => files.read(path));
    return bytes && stack.uncounted(() => fromTer(readTer(bytes, path)));
  }
}
