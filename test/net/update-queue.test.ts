import fc from 'fast-check';
import t from 'tap';
import { GhostTable } from '../../net/ghosts/ghost-table.js';
import { IndexRing } from '../../net/ghosts/index-ring.js';
import { laneFor, UpdateQueue } from '../../net/ghosts/update-queue.js';
import { SEED } from '../support/engine.js';

/** A queue of ghosts that never stop changing, one for each priority. */
function queueOf(priorities: number[]) {
  const table = new GhostTable();
  const queue = new UpdateQueue(table);
  const setPriority = (index: number, priority: number) => table.wantLane(index, laneFor(priority));
  priorities.forEach((priority, index) => {
    setPriority(table.add({ id: index + 1, motionRow: 0 } as never), priority);
    queue.add(index);
  });
  const sendPacket = (room: number) => {
    const sent: number[] = [];
    const listed = new Int32Array(5);
    for (queue.startPacket(); queue.waiting > 0 && sent.length < room;) {
      const count = queue.peek(listed, Math.min(listed.length, room - sent.length));
      queue.pass(listed, count);
      sent.push(...listed.subarray(0, count));
    }
    for (const index of sent) queue.review(index);
    return sent;
  };
  return { setPriority, sendPacket };
}

const anyPriority = fc.double({ min: 0, max: 0.99, noNaN: true });
const ascending = (numbers: Iterable<number>) => [...numbers].sort((a, b) => a - b);

t.test('a ring lists its members in order from where it was turned to, whatever comes and goes', async (t) => {
  const anyIndex = fc.nat(300);
  const agrees = fc.property(fc.array(anyIndex, { maxLength: 200, size: 'max' }), anyIndex, (toggled, last) => {
    const [ring, members] = [new IndexRing(), new Set([last])];
    ring.add(last);
    ring.turnPast(last);
    for (const index of toggled) {
      if (members.delete(index)) ring.delete(index);
      else if (members.add(index)) ring.add(index);
    }
    const listed = new Int32Array(ring.size);
    ring.list(listed, ring.size);
    const all = ascending(members);
    return String(listed) === String([...all.filter((index) => index > last), ...all.filter((index) => index <= last)]);
  });
  t.doesNotThrow(() => fc.assert(agrees, { seed: SEED }));
});

t.test('a priority goes by the nearest power of two, within limits', async (t) => {
  const priorities = [Infinity, 1, 0.99, 0.71, 0.7, 0.5, 0.25, 1 / 16, 1 / 32, 1e-12, 0, -1, NaN];
  t.same(priorities.map(laneFor), [0, 0, 1, 1, 2, 2, 3, 5, 6, 6, 6, 6, 6]);
});

t.test('a packet with room for all has each ghost once, and the urgent first', async (t) => {
  const priorities = fc.array(fc.oneof(anyPriority, fc.constant(1)), { maxLength: 150, size: 'max' });
  const isWhole = fc.property(priorities, fc.nat(150), (priorities, squeeze) => {
    const { sendPacket } = queueOf(priorities);
    sendPacket(squeeze);
    const sent = sendPacket(Infinity);
    const urgent = priorities.filter((priority) => priority === 1).length;
    return (
      String(ascending(sent)) === String([...priorities.keys()]) &&
      sent.slice(0, urgent).every((index) => priorities[index] === 1)
    );
  });
  t.doesNotThrow(() => fc.assert(isWhole, { seed: SEED }));
});

t.test('the first packet that is too small has the most important, and the next ones have the rest too', async (t) => {
  const { sendPacket } = queueOf([0.1, 0.9, 0.25, 0.5]);
  sendPacket(Infinity);
  t.same(sendPacket(2), [1, 3]);
  t.same(ascending(new Set(Array.from({ length: 8 }, () => sendPacket(2)).flat())), [0, 1, 2, 3]);
});

t.test('when packets are full, twice the priority is sent twice as often', async (t) => {
  const priorities = [...Array(300).keys()].map((index) => 2 ** -(1 + (index % 5)));
  const { sendPacket } = queueOf(priorities);
  const counts = priorities.map(() => 0);
  for (let packet = 0; packet < 2000; packet++) for (const index of sendPacket(20)) counts[index]++;
  const rounds = counts.map((count, index) => count / priorities[index]);
  t.ok(Math.max(...rounds) < 1.1 * Math.min(...rounds), 'each has its share', { rounds });
});

t.test('no ghost starves, however its priority changes', async (t) => {
  const [GHOSTS, ROOM] = [40, 8];
  const isFair = fc.property(fc.array(anyPriority, { minLength: 7, maxLength: 53, size: 'max' }), (priorities) => {
    const { sendPacket, setPriority } = queueOf(Array(GHOSTS).fill(0.5));
    const lastSent = Array(GHOSTS).fill(0);
    for (let packet = 0, next = 0; packet < 600; packet++) {
      for (let index = 0; index < GHOSTS; index++) setPriority(index, priorities[next++ % priorities.length]);
      for (const index of sendPacket(ROOM)) lastSent[index] = packet;
      if (packet - Math.min(...lastSent) > (32 * GHOSTS) / ROOM) return false;
    }
    return true;
  });
  t.doesNotThrow(() => fc.assert(isFair, { seed: SEED }));
});
