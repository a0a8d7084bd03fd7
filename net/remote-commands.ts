/** `commandToServer` and `commandToClient`. */
import { ScriptError } from '../console/runtime/errors.js';
import { excerpt } from '../console/runtime/escapes.js';
import type { AnyValue } from '../console/runtime/script-types.js';
import { fillPlaceholders, stripTag, TAG_MARK, type TaggedStrings } from '../console/runtime/tagged-strings.js';
import { toText, type Value } from '../console/runtime/value.js';
import { ProtocolError } from './bit-stream.js';
import type { NetConnection } from './net-connection.js';
import { Delivery, NetEvent } from './net-event.js';
import type { Network } from './network.js';

import type { Wire } from './wire.js';

const TAG_SLOTS = 256;
const MAX_ARGUMENTS = 64;
/** In characters, from a server and from a client. Either fits in a message with room to spare. */
const MAX_COMMAND_LENGTH = 2 ** 18;
export const MAX_CLIENT_COMMAND_LENGTH = 2 ** 15;
const DELIVERIES = Object.values(Delivery);

/** A plain value; or the slot of a tag, with its text if the receiver has not had it. */
interface Argument {
  readonly slot: number | undefined;
  readonly value: Value | undefined;
}

/** The tags that each end knows by slot. Commands are ordered, so both ends change their tables in step. */
export class TagCache {
  /** Least recently used first. */
  private readonly sent = new Map<string, number>();
  private readonly received: (string | undefined)[] = [];

  constructor(private readonly tags: TaggedStrings) {}

  encode(value: Value): Argument {
    const isTag = typeof value === 'string' && value.startsWith(TAG_MARK) && /^\d+$/.test(value.slice(1));
    const text = isTag ? this.tags.textOf(value) : undefined;
    if (text === undefined) return { slot: undefined, value };
    const known = this.sent.get(text);
    const [oldest = '', oldestSlot = 0] = this.sent.entries().next().value ?? [];
    const isFull = known === undefined && this.sent.size === TAG_SLOTS;
    const slot = known ?? (isFull ? oldestSlot : this.sent.size);
    this.sent.delete(isFull ? oldest : text);
    this.sent.set(text, slot);
    return { slot, value: known === undefined ? text : undefined };
  }

  /** A tag reads "tag text", with `%1` to `%9` filled from the arguments after it. */
  decode(args: readonly Argument[]): Value[] {
    const tags = args.map((argument) => this.tagOf(argument));
    const values = args.map(({ value }) => value ?? '');
    for (let index = args.length - 1; index >= 0; index--) {
      const [tag, text] = tags[index] ?? [];
      if (text === undefined) continue;
      const following = values.slice(index + 1, index + 10).map(toText);
      // Placeholders multiply, so a few short arguments could otherwise fill memory.
      const placeholders = text.match(/%[1-9]/g) ?? [];
      const length = placeholders.reduce(
        (sum, mark) => sum + (following[Number(mark[1]) - 1]?.length ?? 0),
        text.length,
      );
      if (length > MAX_COMMAND_LENGTH)
        throw new ProtocolError('a command is too long once its placeholders are filled');
      values[index] = `${tag ?? ''} ${fillPlaceholders(text, following)}`;
    }
    return values;
  }

  release(): void {
    for (const tag of this.received.splice(0)) if (tag !== undefined) this.tags.release(tag);
  }

  private tagOf({ slot, value }: Argument): [tag: string, text: string] | undefined {
    if (slot === undefined) return undefined;
    const old = this.received[slot];
    if (value !== undefined) this.received[slot] = this.tags.add(toText(value));
    if (value !== undefined && old !== undefined) this.tags.release(old);
    const tag = this.received[slot];
    if (tag === undefined) throw new ProtocolError('a command uses a tag that was never sent');
    return [tag, this.tags.textOf(tag) ?? ''];
  }
}

export class RemoteCommandEvent extends NetEvent {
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
  // Looked up as a plain global, so that "::" in a name leads nowhere.
  const definition = console.namespaces.global.lookup(name.toLowerCase());
  if (definition) console.callDefinition(definition, isToClient ? [connection.id, ...args] : args);
  else connection.complain(`it sent the unknown command ${excerpt(name)}`);
}

function sendCommand(connection: NetConnection, delivery: Delivery, values: readonly Value[]): void {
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
  // The two caches of tags keep in step only through commands that arrive in order.
  const encode = (value: Value): Argument =>
    delivery === Delivery.Ordered
      ? connection.tagCache.encode(value)
      : { slot: undefined, value: typeof value === 'string' ? connection.console.tags.resolve(value) : value };
  connection.postEvent(Object.assign(new RemoteCommandEvent(trimmed.map(encode)), { delivery, contentBytes: length }));
}

/** Calls `serverCmd<command>(%client, args...)` on the server. Commands arrive once, and in order. @script */
export function commandToServer(network: Network, command: string, ...args: AnyValue[]): void {
  sendCommand(network.requireServerConnection(), Delivery.Ordered, [command, ...args]);
}

/** Calls `clientCmd<command>(args...)` on a client. Commands arrive once, and in order. @script */
export function commandToClient(client: NetConnection, command: string, ...args: AnyValue[]): void {
  sendCommand(client, Delivery.Ordered, [command, ...args]);
}

/**
 * Like `commandToClient` or `commandToServer`, with a choice of delivery. Out of order, a tag arrives as plain text.
 * @script NetConnection::sendCommand
 */
export function sendCommandBy(
  connection: NetConnection,
  delivery: Delivery,
  command: string,
  ...args: AnyValue[]
): void {
  sendCommand(connection, delivery, [command, ...args]);
}
