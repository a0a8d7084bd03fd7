/** The demo channels for a connection's own state and events. */
import type { Value } from '../../../console/base/value.js';
import { runCommand } from '../../../net/session/remote-commands.js';
import { ProtocolError } from '../../../net/wire/bit-stream.js';
import type { GameConnection } from '../../game/connection/game-connection.js';
import type { DemoChannel, DemoValue, DemoWriter } from '../../game/demo-channels.js';
import { isValue } from './tape-wire.js';

function isFinite(value: unknown): value is number {
  return Number.isFinite(value);
}

/** Writes the result of `read` in the first tick, and in each tick in which it differs. */
function recordChanges(connection: GameConnection, write: DemoWriter, read: () => DemoValue[]): () => void {
  let last = '';
  return connection.sending.connect(() => {
    const values = read();
    const key = JSON.stringify(values);
    if (key !== last) write(...values);
    last = key;
  });
}

/** `clientCmd` calls: a name and a list of arguments. */
export const COMMAND_CHANNEL: DemoChannel = {
  name: 'command',
  record: (connection, write) => connection.commandReceived.connect(write),
  play(connection, [name, args]) {
    if (typeof name !== 'string' || !Array.isArray(args)) throw new ProtocolError('a command has no name or arguments');
    runCommand(connection, name, args.filter<Value>(isValue));
  },
};

/** The camera's ghost, first or third person, the control object's ghost, and the field of view. */
export const VIEW_CHANNEL: DemoChannel = {
  name: 'view',
  record: (connection, write) =>
    recordChanges(connection, write, () => [
      connection.camera?.ghostIndex ?? -1,
      connection.isFirstPerson(),
      connection.getControlObject()?.ghostIndex ?? -1,
      connection.view.fov.value,
    ]),
  // Version 1 has only the first two values.
  play(connection, [camera, isFirstPerson, controlled = camera, fov = 0]) {
    if (!isFinite(camera) || typeof isFirstPerson !== 'boolean' || !isFinite(controlled) || !isFinite(fov))
      throw new ProtocolError('a view is not valid');
    const { ghostReceiver, view } = connection;
    connection.showFrom(ghostReceiver.at(camera), ghostReceiver.at(controlled));
    connection.setFirstPerson(isFirstPerson);
    view.fov.choose(fov, false);
  },
};

/** The damage flash and the white-out. */
export const FLASH_CHANNEL: DemoChannel = {
  name: 'flash',
  record: (connection, write) => recordChanges(connection, write, () => [connection.damageFlash, connection.whiteOut]),
  play(connection, [damageFlash, whiteOut]) {
    if (!isFinite(damageFlash) || !isFinite(whiteOut)) throw new ProtocolError('a flash is not valid');
    connection.showFlash(damageFlash, whiteOut);
  },
};
