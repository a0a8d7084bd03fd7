import { Subsystem } from '../../../console/runtime/subsystem.js';

/** @service */
export class TerrainSettings extends Subsystem {
  /** Multiplies every terrain's `screenError`. Higher values give coarser terrain. @script $pref::Terrain::lodScale */
  lodScale: number = 1;

  /** Multiplies the distances at which detail and macro maps end. @script $pref::Terrain::detailScale */
  detailScale: number = 1;

  /** Whether to draw the bounding box of each visible terrain cell. @script $TerrainBlock::debugRender */
  showsCells: boolean = false;

  /** As in Torque: heights are relative to the terrain's position, and the oldest material with a name wins. */
  followsTorque = false;
}
