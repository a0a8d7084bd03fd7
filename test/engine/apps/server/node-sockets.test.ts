import t from 'tap';
import { NodeSockets } from '../../../../engine/apps/server/node-sockets.js';

await t.test('sockets open no port while they are told not to', async (t) => {
  const sockets = new NodeSockets('127.0.0.1');
  t.teardown(() => sockets.close());
  for (const opensPorts of [false, true]) {
    Object.assign(sockets, { opensPorts }).listen(0, (transport) => transport.close());
    t.equal(sockets.isListening, opensPorts);
    await new Promise(setImmediate);
  }
});
