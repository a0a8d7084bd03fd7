import type { AnyValue, Int, Vec3 } from '../../../console/runtime/script-types.js';
import { toNumbers } from '../../../console/base/value.js';
import type { ScriptConsole } from '../../../console/script-console.js';
import { Worlds } from '../../client/worlds.js';
import { checkVector } from '../../math/limits.js';
import { TypeMask } from '../../world/type-masks.js';
import { TerrainSettings } from './settings.js';
import { TerrainBlock } from './terrain-block.js';

/** Ground this far above a point still counts as below it, since a height that a script has read may be rounded. */
const TOLERANCE = 1e-3;

interface Ground {
  readonly terrain: TerrainBlock;
  readonly height: number;
}

/** The highest of the server's terrains at or below a point. */
function groundUnder(console: ScriptConsole, [x, y, z]: Readonly<Vec3>): Ground | undefined {
  const { container } = console.service(Worlds).server;
  let best: Ground | undefined;
  for (const terrain of container.findInBox([x, y, -Infinity, x, y, Infinity], TypeMask.Terrain)) {
    if (!(terrain instanceof TerrainBlock)) continue;
    const height = terrain.heightAt(x, y) ?? -Infinity;
    if (height <= z + TOLERANCE && height > (best?.height ?? -Infinity)) best = { terrain, height };
  }
  return best;
}

function heightUnder(console: ScriptConsole, point: Readonly<Vec3>): number {
  const ground = groundUnder(console, point);
  if (!ground) return 0;
  return ground.height - (console.service(TerrainSettings).followsTorque ? ground.terrain.position[2] : 0);
}

function pointOf(parts: readonly AnyValue[]): Vec3 {
  const [x = 0, y = 0, z = 0] = parts.flatMap(toNumbers);
  return checkVector('point', [x, y, z]);
}

/**
 * The height of the highest terrain at "x y", or at `x, y`; or 0 where there is none. In a Torque game it is measured from
 * that terrain's `position`.
 * @script
 */
export function getTerrainHeight(console: ScriptConsole, ...point: AnyValue[]): number {
  const [x, y] = pointOf(point.flatMap(toNumbers).slice(0, 2));
  return heightUnder(console, [x, y, Infinity]);
}

/** Like `getTerrainHeight`, for the first terrain below "x y z", or below `x, y, z`. @script */
export function getTerrainHeightBelowPosition(console: ScriptConsole, ...point: AnyValue[]): number {
  return heightUnder(console, pointOf(point));
}

/** The id of the first terrain below "x y z", or below `x, y, z`; or 0. @script */
export function getTerrainUnderWorldPoint(console: ScriptConsole, ...point: AnyValue[]): Int {
  return groundUnder(console, pointOf(point))?.terrain.id ?? 0;
}
