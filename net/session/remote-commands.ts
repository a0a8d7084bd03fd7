/** The event behind `commandToServer` and `commandToClient`. */
import { ScriptError } from '../../console/base/errors.js';
import { excerpt } from '../../console/base/escapes.js';
import { stripTag, TAG_MARK } from '../../console/runtime/tagged-strings.js';
import { toText, type Value } from '../../console/base/value.js';
import type { NetConnection } from './net-connection.js';
import { Delivery, NetEvent } from '../channel/net-event.js';

import type { Wire } from '../wire/wire.js';
import { MAX_COMMAND_LENGTH, TAG_SLOTS, type Argument } from './tag-cache.js';

const MAX_ARGUMENTS = 64;
/** In characters. */
export const MAX_CLIENT_COMMAND_LENGTH = 2 ** 15;
const DELIVERIES = Object.values(Delivery);

export class RemoteCommandEvent extends NetEvent<NetConnection> {
  override readonly mayComeFromClient = true;

  /** @param args The command's name comes first. */
  constructor(private args: readonly Argument[] = []) {
    super();
  }

  replicate(wire: Wire): void {
    this.delivery = wire.choice(this.delivery, DELIVERIES);
    this.args = wire.list(this.args, MAX_ARGUMENTS + 1, { slot: undefined, value: undefined }, ({ slot, value }) => ({
      slot: wire.flag(slot !== undefined) ? wire.ranged(slot ?? 0, TAG_SLOTS - 1) : undefined,
      value: wire.flag(value !== undefined) ? wire.value(value ?? '') : undefined,
    }));
  }

  process(connection: NetConnection): void {
    const [command = '', ...args] = connection.tagCache.decode(this.args);
    runCommand(connection, stripTag(toText(command)), args);
  }
}

export function runCommand(connection: NetConnection, command: string, args: readonly Value[]): void {
  const { console, isToClient } = connection;
  const name = `${isToClient ? 'serverCmd' : 'clientCmd'}${command}`;
  connection.commandReceived.emit(command, args);
  // Looked up as a plain global, so that "::" in a name cannot reach a namespace.
  const definition = console.namespaces.global.lookup(name.toLowerCase());
  if (!definition) return connection.complain(`it sent the unknown command ${excerpt(name)}`);
  connection.guard.runCommand(excerpt(name), () =>
    console.callDefinition(definition, isToClient ? [connection.id, ...args] : args),
  );
}

export function sendCommand(connection: NetConnection, delivery: Delivery, values: readonly Value[]): void {
  const trimmed = values.slice(0, values.findLastIndex((value) => value !== '') + 1);
  const texts = trimmed.map((value) =>
    typeof value === 'string' && value.startsWith(TAG_MARK)
      ? (connection.console.tags.textOf(value) ?? '') + value
      : toText(value),
  );
  if (trimmed.length > MAX_ARGUMENTS + 1)
    throw new ScriptError(`a command can have at most ${MAX_ARGUMENTS} arguments`);
  const length = texts.reduce((sum, text) => sum + text.length, 0);
  const limit = connection.isToClient ? MAX_COMMAND_LENGTH : MAX_CLIENT_COMMAND_LENGTH;
  if (length > limit) throw new ScriptError(`a command can have at most ${limit} characters`);
  // Only ordered commands can use the tag cache, since both ends must update it in the same order.
  const encode = (value: Value): Argument =>
    delivery === Delivery.Ordered
      ? connection.tagCache.encode(value)
      : { slot: undefined, value: typeof value === 'string' ? connection.console.tags.resolve(value) : value };
  connection.postEvent(Object.assign(new RemoteCommandEvent(trimmed.map(encode)), { delivery, contentBytes: length }));
}
