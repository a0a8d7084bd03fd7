import { Mesh } from '../../../../gfx/scene/mesh.js';
import type { HeightField } from '../../../physics/height-field.js';
import type { TerrainFile } from '../terrain-files.js';
import type { Cell } from './cells.js';

/**
 * Builds a cell's mesh. Its outer ring of vertices forms a skirt, which hides cracks next to a coarser cell.
 * @param textureScale Texture repeats per metre.
 * @param skirtDepth In metres.
 */
export function buildCellMesh(
  file: TerrainFile,
  { map, squareSize, heightStep }: HeightField,
  cell: Cell,
  textureScale: number,
  skirtDepth: number,
): Mesh {
  const columns = samplesAlong(cell.column, cell.endColumn, cell.stride);
  const rows = samplesAlong(cell.row, cell.endRow, cell.stride);
  const count = columns.length * rows.length;
  const positions = new Float32Array(3 * count);
  const normals = new Float32Array(3 * count);
  const uvs = new Float32Array(2 * count);
  for (let vertex = 0; vertex < count; vertex++) {
    const across = vertex % columns.length;
    const up = Math.floor(vertex / columns.length);
    const x = columns[across] ?? 0;
    const y = rows[up] ?? 0;
    const isSkirt = across === 0 || up === 0 || across === columns.length - 1 || up === rows.length - 1;
    positions[3 * vertex] = x * squareSize;
    positions[3 * vertex + 1] = y * squareSize;
    positions[3 * vertex + 2] = map.sampleAt(x, y) * heightStep - (isSkirt ? skirtDepth : 0);
    const west = Math.max(x - cell.stride, 0);
    const east = Math.min(x + cell.stride, file.drawnColumns - 1);
    const south = Math.max(y - cell.stride, 0);
    const north = Math.min(y + cell.stride, file.drawnRows - 1);
    normals[3 * vertex] = ((map.sampleAt(west, y) - map.sampleAt(east, y)) * heightStep) / (east - west);
    normals[3 * vertex + 1] = ((map.sampleAt(x, south) - map.sampleAt(x, north)) * heightStep) / (north - south);
    normals[3 * vertex + 2] = squareSize;
    uvs[2 * vertex] = x * squareSize * textureScale;
    uvs[2 * vertex + 1] = -y * squareSize * textureScale;
  }
  return new Mesh({ positions, normals, uvs, indices: triangulate(file, cell, columns, rows) });
}

/** The first and the last come twice, for the skirt. */
function samplesAlong(first: number, last: number, stride: number): number[] {
  const inner = Array.from({ length: Math.ceil((last - first) / stride) }, (_, index) => first + index * stride);
  return [first, ...inner, last, last];
}

function triangulate(file: TerrainFile, { stride }: Cell, columns: number[], rows: number[]): Uint32Array {
  const { map } = file;
  const width = columns.length;
  const indices = new Uint32Array(6 * (width - 1) * (rows.length - 1));
  let length = 0;
  for (let up = 0; up < rows.length - 1; up++) {
    for (let across = 0; across < width - 1; across++) {
      const x = columns[across] ?? 0;
      const y = rows[up] ?? 0;
      const isSkirtX = columns[across + 1] === x;
      const isSkirtY = rows[up + 1] === y;
      const isRim = (isSkirtX && x % (file.drawnColumns - 1) === 0) || (isSkirtY && y % (file.drawnRows - 1) === 0);
      // A skirt would show in a hole on either side of it.
      const isOpen = map.isHole(x, y) || map.isHole(x - Number(isSkirtX), y - Number(isSkirtY));
      if (isRim || isOpen || (isSkirtX && isSkirtY)) continue;
      const a = up * width + across;
      const b = a + 1;
      const c = b + width;
      const d = a + width;
      indices.set(map.isCutNorthEast(x / stride, y / stride) ? [a, b, c, a, c, d] : [a, b, d, b, c, d], length);
      length += 6;
    }
  }
  return indices.slice(0, length);
}
