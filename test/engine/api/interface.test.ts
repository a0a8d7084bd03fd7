import { readFileSync } from 'node:fs';
import t from 'tap';
import ts from 'typescript';

await t.test('the manual lists exactly the names that the library exports by hand', async (t) => {
  const index = ts.createSourceFile('index.ts', readFileSync('engine/api/index.ts', 'utf8'), ts.ScriptTarget.Latest);
  const exported = index.statements
    .flatMap(({ exportClause }) => exportClause?.elements ?? exportClause ?? [])
    .map(({ name }) => name.text);
  const [section] = /^## The interface[^]*?^## /m.exec(readFileSync('docs/library.md', 'utf8'));
  const named = (text: string) => Array.from(text.matchAll(/`(\w+)`/g), ([, name]) => name);
  const listed = named(section.match(/^\|.*/gm).join()).filter((name) => name !== 'events');
  t.same(listed.sort(), exported.filter((name) => name !== 'bindingSupport').sort());
});
