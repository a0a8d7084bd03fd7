import { Signal } from '../../../console/base/signal.js';
import type { Wire } from '../../../net/wire/wire.js';

export const MIN_FOV = 1;
export const MAX_FOV = 179;
const CHOICE_BITS = 3;

/**
 * A setting that both ends of a connection may change. The client's value counts only after it has received the
 * server's latest.
 */
class SharedSetting<Value> {
  /** Fires when the other end has changed the value. */
  readonly changed = new Signal();
  /** Counts the changes that the server has made. */
  private choices = 0;

  constructor(
    public value: Value,
    private readonly code: (wire: Wire, value: Value) => Value,
  ) {}

  choose(value: Value, isServer: boolean): void {
    this.value = value;
    if (isServer) this.choices = (this.choices + 1) % 2 ** CHOICE_BITS;
  }

  replicate(wire: Wire, isServer: boolean): void {
    const choices = wire.flag(this.choices > 0) ? wire.int(this.choices, CHOICE_BITS) : 0;
    const value = this.code(wire, this.value);
    if (wire.isWriting || (isServer ? choices !== this.choices || value === this.value : choices === this.choices))
      return;
    this.choices = choices;
    this.value = value;
    this.changed.emit();
  }
}

/** How a client looks through its camera. */
export class ViewSettings {
  readonly firstPerson = new SharedSetting(true, (wire, value) => wire.flag(value));
  /** In degrees, or 0 for the camera's own. It is sent in whole degrees. */
  readonly fov = new SharedSetting(0, (wire, value) =>
    wire.flag(value > 0) ? wire.ranged(Math.round(value), MAX_FOV) : 0,
  );

  replicate(wire: Wire, isServer: boolean): void {
    this.firstPerson.replicate(wire, isServer);
    this.fov.replicate(wire, isServer);
  }
}
