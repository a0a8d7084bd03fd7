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
  /** The source data: one of these two is set. */
  readonly ter?: TerData;
  readonly picture?: Picture;
}

/**
 * In Torque, a side has as many squares as samples: the last square wraps to the first sample's height. That strip
 * collides, but is not drawn.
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

/** Heights come from the red channel, and the top of the image is north. */
function fromPicture(picture: Picture): TerrainFile {
  const { columns, rows } = picture;
  const map = new HeightMap({ columns, rows, samples: picture.channel(0, 'bottom') });
  return { map, drawnColumns: columns, drawnRows: rows, picture };
}

/** The cache of terrain files. A server and a client in one engine share it. */
export class TerrainFiles extends Subsystem {
  readonly cache = new AssetCache<TerrainFile>(this.console, {
    name: 'height map',
    extensions: ['.ter', '.png'],
    loadNow: (path): TerrainFile | undefined => this.loadNow(path),
    decode: async (bytes, path): Promise<TerrainFile> =>
      TER_FILE.test(path) ? fromTer(readTer(bytes, path)) : fromPicture(await readPicture(bytes)),
    dispose: ({ map }): void => map.dispose(),
  });

  /** Loads synchronously on a server, whose script may query a height on the next line. A remote client can wait. */
  private loadNow(path: string): TerrainFile | undefined {
    const { files, stack } = this.console;
    const server = this.console.service(Network).serverConnection;
    if (!TER_FILE.test(path) || (server && !server.localPeer)) return undefined;
    // A file that exists but cannot be read has not been fetched yet.
    const bytes = unlessRefused(() => files.read(path));
    return bytes && stack.uncounted(() => fromTer(readTer(bytes, path)));
  }
}
