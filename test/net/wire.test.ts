import fc from 'fast-check';
import t from 'tap';
import { BitStream } from '../../net/wire/bit-stream.js';
import { Joiner, Splitter } from '../../net/channel/fragments.js';
import { addSections, nameOfSection, NetMask } from '../../net/ghosts/sections.js';
import { IdMap } from '../../net/ghosts/id-map.js';
import { Slab } from '../../net/transport/slab.js';
import { Wire } from '../../net/wire/wire.js';
import { SEED } from '../support/engine.js';

const finite = fc.double({ noNaN: true }).map((number) => number + 0);
const FIELDS = fc.oneof(
  fc.tuple(fc.constant('flag'), fc.boolean()),
  fc
    .integer({ min: 1, max: 32 })
    .chain((bits) => fc.tuple(fc.constant('int'), fc.integer({ min: 0, max: 2 ** bits - 1 }), fc.constant(bits))),
  fc.tuple(fc.constant('count'), fc.integer({ min: 0, max: 2 ** 32 - 1 })),
  fc.tuple(fc.constant('signed'), fc.integer()),
  fc.tuple(fc.constant('number'), finite),
  fc.tuple(fc.constant('text'), fc.string({ unit: 'binary' })),
  fc.tuple(fc.constant('value'), fc.oneof(fc.string(), finite, fc.array(finite))),
);

t.test('whatever is written is read back, at any offset', async (t) => {
  fc.assert(
    fc.property(fc.array(FIELDS), (fields) => {
      const writer = new Wire(new BitStream(), true);
      for (const [method, ...args] of fields) writer[method](...args);
      const reader = new Wire(new BitStream(writer.stream.bytes()), false);
      return fields.every(([method, value, bits]) => String(reader[method](0, bits)) === String(value));
    }),
    SEED,
  );
  t.equal(new Wire(new BitStream(Uint8Array.of(0b101)), false).int(0, 3), 5);
});

t.test('only the low bits of a number are written, and a stream that is used again keeps nothing', async (t) => {
  const stream = new BitStream();
  for (let word = 0; word < 40; word++) stream.writeInt(-1, 32);
  stream.position = 0;
  stream.writeInt(-1, 3);
  stream.writeInt(-1, 0);
  stream.writeString('a');
  stream.writeInt(-1, 1);
  stream.writeString('b');
  stream.writeInt(-2, 2);
  t.same([...stream.bytes()], [0b00001_111, 97, 0b00001_1, 98, 0b10]);
});

t.test('a map of ids agrees with a Map, whatever comes and goes', async (t) => {
  const id = fc.oneof(fc.integer({ min: 1, max: 40 }), fc.integer({ min: 2 ** 31 - 20, max: 2 ** 31 - 1 }));
  const check = (steps) => {
    const [ours, theirs] = [new IdMap(), new Map()];
    return steps.every(([key, value]) => {
      for (const map of [ours, theirs]) map[value === null ? 'delete' : 'set'](key, value);
      return steps.every(([other]) => ours.get(other) === theirs.get(other));
    });
  };
  const steps = fc.array(fc.tuple(id, fc.option(fc.nat(), { freq: 3 })), { maxLength: 150, size: 'max' });
  t.doesNotThrow(() => fc.assert(fc.property(steps, check), SEED));
});

t.test('a packet in a slab is never written over', async (t) => {
  const slab = new Slab();
  const sizes = [10, 9000, 9000, 0, 100_000, 3];
  const copies = sizes.map((size, index) => slab.copy(new Uint8Array(size).fill(index)));
  t.ok(copies.every((copy, index) => copy.length === sizes[index] && copy.every((byte) => byte === index)));
});

t.test('a reader refuses what is not there, or is past a limit', async (t) => {
  t.throws(() => new BitStream(Uint8Array.of(1)).readInt(9), /ends too early/);
  t.throws(() => new Wire(new BitStream(Uint8Array.of(7)), false).ranged(0, 5), /past a limit/);
  t.throws(() => new Wire(new BitStream(new Uint8Array(4).fill(255)), false).float(0), /not finite/);
  t.throws(() => new BitStream(new Uint8Array(8).fill(254)).readString(), /ends too early/);
});

await t.test('fragments join in any order, and bad ones are refused in bounded memory', async (t) => {
  const messages = fc.array(fc.uint8Array({ minLength: 1, maxLength: 300 }), { minLength: 1, maxLength: 4 });
  fc.assert(
    fc.property(messages, fc.integer({ min: 8, max: 60 }), fc.infiniteStream(fc.nat()), (sent, maxBytes, order) => {
      const [splitter, joiner] = [new Splitter(), new Joiner()];
      const fragments = sent.flatMap((message) => splitter.split(message, maxBytes));
      const shuffled = fragments.map((each) => [order.next().value, each] as const).sort(([a], [b]) => a - b);
      const joined = shuffled.flatMap(([, each]) => joiner.join(each, 300)?.join() ?? []);
      return (
        fragments.every(({ length }) => length <= maxBytes) &&
        joined.sort().join('|') === sent.map(String).sort().join('|')
      );
    }),
    SEED,
  );
  const joiner = new Joiner();
  const fragments = new Splitter().split(new Uint8Array(1000), 107);
  t.throws(() => fragments.forEach((each) => joiner.join(each, 999)), /a message that is too large/);
  t.throws(() => joiner.join(Uint8Array.of(7, 0, 0, 2, 0, 2, 0, 1), 999), /numbered past its message/);
  t.throws(() => joiner.join(Uint8Array.of(7, 0, 0), 999), /empty/);
});

await t.test('sections get the next free bits, and a class has its own', async (t) => {
  const lamp = addSections(NetMask, 'Power', 'Color');
  t.same([lamp.Fields, lamp.Power, lamp.Color, addSections(NetMask, 'Fuel').Fuel], [NetMask.Fields, 16, 32, 16]);
  t.same([nameOfSection(lamp, 32), nameOfSection(lamp, 2 ** 20)], ['Color', '#1048576']);
  t.throws(() => addSections(lamp, 'Power'), /a section named Power already/);
  t.throws(() => addSections(lamp, ...'abcdefghijklmnopqrs'), /24 sections at most/);
});
