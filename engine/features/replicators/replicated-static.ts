import { TSStatic } from '../../environment/ts-static.js';

/** One of the copies of an `fxShapeReplicator`. The server and each client make their own, so none is sent. @script */
export class fxShapeReplicatedStatic extends TSStatic {
  override canSave = false;
  protected override isGhostable = false;
}
