import { getStringHash } from '../../console/library/string-editing.js';
import type { ScriptConsole } from '../../console/script-console.js';
import type { ClassInfo } from '../../console/sim/classes.js';
import { ProtocolError, type BitStream } from '../wire/bit-stream.js';
import { Wire } from '../wire/wire.js';

/** The classes that can cross the network. Both ends number them alike, which the handshake checks by `fingerprint`. */
export class ClassTable {
  readonly dataBlockClasses: readonly ClassInfo[];
  readonly ghostClasses: readonly ClassInfo[];
  private hash: number | undefined = undefined;

  constructor({ classes }: ScriptConsole) {
    const kindsOf = (base: string): ClassInfo[] =>
      classes.all().filter((info) => !info.binding.isAbstract && info.inherits(classes.require(base)));
    this.ghostClasses = kindsOf('NetObject');
    this.dataBlockClasses = kindsOf('SimDataBlock');
  }

  /** A hash of every class's name and fields. Computing it loads no feature's code. */
  get fingerprint(): number {
    const classes = [...this.ghostClasses, ...this.dataBlockClasses];
    return (this.hash ??= getStringHash(classes.map(({ name, fieldsHash }) => `${name} ${fieldsHash}`).join()) >>> 0);
  }

  writeGhostClass(stream: BitStream, info: ClassInfo): void {
    new Wire(stream, true).choice(info, this.ghostClasses);
  }

  readGhostClass(stream: BitStream): ClassInfo {
    const info = new Wire(stream, false).choice(undefined, this.ghostClasses);
    if (!info) throw new ProtocolError('a ghost is of no known class');
    return info;
  }
}
