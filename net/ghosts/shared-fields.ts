import { ScriptError } from '../../console/base/errors.js';
import { toText, type Value } from '../../console/base/value.js';
import type { SimObject } from '../../console/sim/sim-object.js';
import { FIRST_SHARED_VALUE_BIT, NetMask, SHARED_VALUE_BITS } from './sections.js';
import type { UpdateWire } from './update-wire.js';

const MAX_FIELDS = 64;
/** This limit is needed because all of an object's values go in one packet. */
const MAX_VALUE_LENGTH = 4096;

function maskOf(position: number): number {
  return 1 << (FIRST_SHARED_VALUE_BIT + (position % SHARED_VALUE_BITS));
}

interface Owner extends SimObject {
  setMaskBits(mask: number): void;
  readonly onFieldReplicatedCallback: (name: string, value: Value, oldValue: Value) => void;
}

/** The dynamic fields of one object that are replicated to its ghosts. */
export class SharedFields {
  names: readonly string[] = [];
  /** Counts changes of `names`. A value is sent with its position in the list, so both ends need the same edition. */
  private edition = 0;

  constructor(private readonly owner: Owner) {}

  /** @throws ScriptError */
  share(wanted: readonly string[]): void {
    const { owner } = this;
    const names = [...new Map(wanted.map((name) => [name.toLowerCase(), name])).values()];
    const builtIn = names.find((name) => owner.classInfo.fields.has(name.toLowerCase()));
    if (builtIn) throw new ScriptError(`${builtIn} is a field of its class, and not a dynamic one`);
    if (names.length > MAX_FIELDS) throw new ScriptError(`an object can replicate ${MAX_FIELDS} fields at most`);
    for (const name of this.names) owner.dynamicFields.watch(name, owner.classInfo.emptyLayout, undefined);
    names.forEach((name, position) => {
      owner.dynamicFields.watch(name, owner.classInfo.emptyLayout, () => owner.setMaskBits(maskOf(position)));
    });
    this.names = names;
    this.edition++;
    owner.setMaskBits(NetMask.SharedFields);
  }

  /** This and `replicateChanged` return the script callbacks that a reader must run after the rest of the update. */
  replicateAll(wire: UpdateWire): (() => void)[] {
    const { owner } = this;
    this.edition = wire.count(this.edition);
    const scriptClass = wire.text(owner.scriptClass);
    if (scriptClass !== owner.scriptClass) owner.scriptClass = scriptClass;
    this.names = wire.list(this.names, MAX_FIELDS, '', (name) => wire.text(name));
    return this.names.flatMap((name) => this.replicateValue(wire, name));
  }

  replicateChanged(wire: UpdateWire): (() => void)[] {
    // If the packet with the new list was lost, skip these values. The list is resent with all of them.
    const names = wire.count(this.edition) === this.edition ? this.names : [];
    const changed = [...names.keys()].filter((position) => wire.isDirty(maskOf(position)));
    const positions = wire.list(changed, MAX_FIELDS, 0, (position) => wire.count(position));
    return positions.flatMap((position) => this.replicateValue(wire, names[position]));
  }

  private replicateValue(wire: UpdateWire, name: string | undefined): (() => void)[] {
    const value = wire.value(this.valueOf(name ?? '', wire));
    return wire.isWriting || name === undefined ? [] : this.accept(name, value);
  }

  private valueOf(name: string, { isWriting }: UpdateWire): Value {
    const { owner } = this;
    const value = owner.dynamicFields.get(name.toLowerCase());
    const { length } = toText(value);
    if (!isWriting || length <= MAX_VALUE_LENGTH) return value;
    owner.console.log.warnOnce(
      'net',
      `${owner.describe()}: ${name} is not sent while it is over ${MAX_VALUE_LENGTH} characters`,
    );
    return '';
  }

  private accept(name: string, value: Value): (() => void)[] {
    const { owner } = this;
    const key = name.toLowerCase();
    const old = owner.dynamicFields.get(key);
    if (toText(old) === toText(value) || owner.classInfo.fields.has(key)) return [];
    owner.dynamicFields.set(key, name, value, false);
    return [(): void => owner.onFieldReplicatedCallback(name, value, old)];
  }
}
