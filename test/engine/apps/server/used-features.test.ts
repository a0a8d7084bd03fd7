import t from 'tap';
import { FEATURE_INDEX } from '../../../../engine/api/feature-index.generated.js';
import { PublicFiles } from '../../../../engine/apps/server/public-files.js';
import { UsedFeatures } from '../../../../engine/apps/server/used-features.js';
import { runScript } from '../../../support/command.js';
import { start } from '../../../support/engine.js';

const CLASSES = FEATURE_INDEX.flatMap(({ name: owner, classes = [] }) =>
  classes.flatMap(([name, parent, , isAbstract]) => (isAbstract ? [] : { owner, name, parent })),
);

async function listFor(t, files: Record<string, string>, serverScript = '') {
  const { console } = await start(t, serverScript, { files });
  const listed = console.service(UsedFeatures).list(console.service(PublicFiles).list());
  return listed.filter((name) => !FEATURE_INDEX.find((each) => each.name === name).isEager);
}

await t.test("the manifest lists the features that a game's public files name", async (t) => {
  const [{ owner, name }] = CLASSES;
  t.same(await listFor(t, { 'client/a.cs': `new ${name.toUpperCase()} (A);` }), [owner]);
  t.same(await listFor(t, { 'server/a.cs': `new ${name}();` }), [], 'not in a private script');
  t.same(await listFor(t, { 'client/a.cs': `// ${name}()\n/* ${name}() */ echo("${name}()");` }), [], 'nor in text');
  for (const { name, shapeFormats, functions = [], classes = [] } of FEATURE_INDEX) {
    const [namespace, names] = functions.find(([each]) => classes.every(([own]) => own !== each)) ?? [];
    const call = names && `${namespace && `${namespace}::`}${names.split(' ')[0]}();`;
    const files = shapeFormats ? { [`art/a${shapeFormats[0]}`]: '' } : call && { 'client/a.cs': call };
    if (files) t.ok((await listFor(t, files)).includes(name), name);
  }
});

await t.test('it lists a feature whose objects the server has made, if a page may be sent them', async (t) => {
  const [sent, kept] = ['NetObject', 'SimObject'].map((base) => CLASSES.find(({ parent }) => parent === base));
  t.same(await listFor(t, {}, `new ${sent.name}(); new ${kept.name}();`), [sent.owner]);
});

await t.test('the built command loads every feature from its own file', async (t) => {
  const script = CLASSES.map(({ name }) => `echo(getDescriptionOfClass(${name}) !$= "");`).join('');
  t.match(runScript(`${script} help("no such topic");`), {
    stdout: new RegExp(`^(1\n){${CLASSES.length}}There is no help`),
    stderr: '',
  });
});
