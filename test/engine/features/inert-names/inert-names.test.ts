import { readFileSync, writeFileSync } from 'node:fs';
import t from 'tap';
import { toText } from '../../../../console/base/value.js';
import { findInert, INERT_NAMES } from '../../../../engine/features/inert-names/table.js';
import { startTorque } from '../../../support/torque.js';

const PAGE = 'docs/inert-names.md';
const NAMES = INERT_NAMES.flatMap(({ names }) => names);

void t.test('a call returns its value, and gives the reason once', async (t) => {
  const game = await startTorque(t);
  t.equal(game.eval('excludeOtherInstance("a"); excludeOtherInstance("b");'), '1');
  t.same(game.output.splice(0), [
    `excludeOtherInstance has no effect here. ${findInert('EXCLUDEOTHERINSTANCE').reason}`,
  ]);
  game.eval('help("NetConnection::checkMaxRate");');
  t.match(game.takeOutput(), findInert('NetConnection::checkMaxRate').reason);
});

void t.test('each name is listed once, has no real definition, and belongs to a class that exists', async (t) => {
  const { console } = await startTorque(t);
  const bound = console.bindings.flatMap((layer) => layer.functions);
  t.equal(new Set(NAMES.map((name) => name.toLowerCase())).size, NAMES.length);
  const defined = bound.map(({ namespace, name }) => (namespace ? `${namespace}::${name}` : name));
  t.same(defined.filter(findInert), NAMES);
  const owners = NAMES.filter((name) => name.includes('::')).map((name) => name.split('::')[0]);
  t.same(
    owners.filter(
      (owner) =>
        !console.classes.find(owner) && !defined.some((name) => name.startsWith(`${owner}::`) && !findInert(name)),
    ),
    [],
  );
});

void t.test(`${PAGE} lists the table; run with FLYWHEEL_WRITE_DOCS=1 to rewrite it`, async (t) => {
  const items = INERT_NAMES.map(({ names, reason, result }) => {
    const returns = result === '' ? '' : ` Returns ${toText(result)}.`;
    return `- ${names.map((name) => `\`${name}\``).join(', ')}: ${reason}${returns}\n`;
  });
  const wanted = readFileSync(PAGE, 'utf8').replace(/(?<=## The names\n).*/s, () => `\n${items.join('')}`);
  if (process.env.FLYWHEEL_WRITE_DOCS) writeFileSync(PAGE, wanted);
  t.equal(readFileSync(PAGE, 'utf8'), wanted);
});
