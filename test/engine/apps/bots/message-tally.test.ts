import t from 'tap';
import { MessageTally } from '../../../../engine/apps/bots/message-tally.js';

await t.test("bots' equal messages are printed once, and then counted", async (t) => {
  const lines: string[] = [];
  const tally = new MessageTally((line) => lines.push(line));
  for (let bot = 0; bot < 3; bot++) tally.add('no such thing\n    at main.cs:1:1');
  for (let other = 0; other < 21; other++) tally.add(`other ${other}`);
  t.equal(lines.splice(0).length, 20);
  tally.printCounts();
  t.same(lines, ['3 times: no such thing', 'Other messages that were not shown: 2']);
});
