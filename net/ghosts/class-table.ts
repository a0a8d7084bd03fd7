import { getStringHash } from '../../console/library/string-editing.js';
import type { ScriptConsole } from '../../console/script-console.js';
import type { ClassInfo } from '../../console/sim/classes.js';
import { ProtocolError, type BitStream } from '../wire/bit-stream.js';
import { Wire } from '../wire/wire.js';

/** The classes that can cross the network. Both ends number them alike, which the handshake checks by `fingerprint`. */
export class ClassTable {
  readonly dataBlockClasses: readonly ClassInfo[];
  readonly fingerprint: number;
  readonly ghostClasses: readonly ClassInfo[];

  constructor({ classes }: ScriptConsole) {
    const kindsOf = (base: string): ClassInfo[] =>
      classes.all().filter((info) => !info.binding.isAbstract && info.inherits(classes.require(base)));
    this.ghostClasses = kindsOf('NetObject');
    this.dataBlockClasses = kindsOf('SimDataBlock');
    const layout = [...this.ghostClasses, ...this.dataBlockClasses].map(({ name, storedFields }) => {
      return `${name}(${storedFields.map((field) => `${field.type.name} ${field.name}`).join()})`;
    });
    this.fingerprint = getStringHash(layout.join()) >>> 0;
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
