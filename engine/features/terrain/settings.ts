import { Subsystem } from '../../../console/runtime/subsystem.js';

/** @service */
export class TerrainSettings extends Subsystem {
  /** Multiplies each terrain's `screenError`: more is coarser. @script $pref::Terrain::lodScale */
  lodScale: number = 1;

  /** Multiplies the distances at which detail and macro maps end. @script $pref::Terrain::detailScale */
  detailScale: number = 1;

  /** Whether the box of each cell that is drawn is shown. @script $TerrainBlock::debugRender */
  showsCells: boolean = false;

  /**
   * Has heights measured from a terrain's own position, and the oldest of several materials with one name count, as in
   * Torque.
   */
  followsTorque = false;
}
