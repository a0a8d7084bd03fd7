import { TSStatic } from '../../environment/ts-static.js';

/**
 * A copy placed by an `fxShapeReplicator`. The server and each client create their own, so copies are not networked.
 * @script
 */
export class fxShapeReplicatedStatic extends TSStatic {
  override canSave = false;
  protected override isGhostable = false;
}
