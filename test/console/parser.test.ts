import { readdirSync, readFileSync } from 'node:fs';
import fc from 'fast-check';
import t from 'tap';
import { Outline } from '../../console/checker/outline.js';
import { findWarnings } from '../../console/checker/warnings.js';
import { parseExpression, parseLeniently, parseProgram } from '../../console/syntax/parse.js';
import { Source } from '../../console/syntax/source.js';
import { walkProgram } from '../../console/syntax/walk.js';
import { SEED } from '../support/engine.js';

const SCRIPTS = ['scripts', 'test/console/conformance'].flatMap((folder) =>
  readdirSync(folder, { recursive: true, encoding: 'utf8' })
    .filter((path) => /\.(tscript|cs|gui|mis)$/.test(path))
    .map((path) => readFileSync(`${folder}/${path}`, 'utf8')),
);

const sourceOf = (text: string) => new Source('a.cs', text);
const shapeOf = (node) => JSON.stringify(node, (key, value) => (/^(at|start|end)$/.test(key) ? undefined : value));

function nodesOf(program) {
  const nodes = [];
  walkProgram(program, (node) => nodes.push(node));
  return nodes;
}

await t.test('a node spans its text, with its parentheses and without what follows', async (t) => {
  const text = '$a.b[1] = - !(1 + 2) * f( "x" ) /* c */ .g @ h ? 3 : 4 ; // d\nif (1) {} else return; ';
  t.same(
    nodesOf(parseProgram(sourceOf(text))).map(({ start, end }) => text.slice(start, end)),
    [
      '$a.b[1] = - !(1 + 2) * f( "x" ) /* c */ .g @ h ? 3 : 4 ;',
      '$a.b[1] = - !(1 + 2) * f( "x" ) /* c */ .g @ h ? 3 : 4',
      ...['$a.b[1]', '$a', '1'],
      '- !(1 + 2) * f( "x" ) /* c */ .g @ h ? 3 : 4',
      '- !(1 + 2) * f( "x" ) /* c */ .g @ h',
      '- !(1 + 2) * f( "x" ) /* c */ .g',
      ...['- !(1 + 2)', '!(1 + 2)', '(1 + 2)', '1', '2'],
      ...['f( "x" ) /* c */ .g', 'f( "x" )', '"x"', 'h', '3', '4'],
      ...['if (1) {} else return;', '1', 'return;'],
    ],
  );
});

await t.test('in every script of the project, the text of a node parses to that node', async (t) => {
  const STATEMENT = /^(expression|if|switch|loop|foreach|break|continue|return|function|package)$/;
  const wrong = SCRIPTS.flatMap((text) =>
    nodesOf(parseProgram(sourceOf(text))).flatMap((node) => {
      const part = text.slice(node.start, node.end);
      // These cannot stand alone. The 1 of `++` has no text of its own.
      if (node.kind === 'fieldInitializer' || node.keyword === 'datablock' || /^(\+\+|--)$/.test(part)) return [];
      const again = STATEMENT.test(node.kind) ? parseProgram(sourceOf(part))[0] : parseExpression(sourceOf(part));
      return shapeOf(again) === shapeOf(node) && again.start === 0 && again.end === part.length ? [] : part;
    }),
  );
  t.same(wrong, []);
});

await t.test('the checker looks into default values', async (t) => {
  const program = parseProgram(sourceOf('function f(%a, %b = %a + %typo, %c = nowhere()) { return %b @ %c; }'));
  t.same(
    findWarnings(program, new Outline([])).map(({ message }) => message),
    ['%typo is never set', 'unknown function nowhere'],
  );
});

await t.test('each mistake is reported once, and the code around it is kept', async (t) => {
  const cases: [text: string, errors: string[], kept: string][] = [
    ['a(1 2);\nb();\nc(;\nd();', ['1:5 expected "," or ")"', '3:3 expected an expression'], 'b d'],
    ['a()\nb()\nc();', ['2:1 expected ";"', '3:1 expected ";"'], 'a b c'],
    [
      'function f() { a();\nfunction g() { b();\nfunction h() {}',
      ['2:1 a function can', '3:1 expected "}"'],
      'f a g b h',
    ],
    ['function f(%a %b) { a(); %x = ; b(); }\nc();', ['1:15 expected "," or ")"', '1:31 expected an'], 'f a b c'],
    ['function f(%a = a()) { b(; c(); }\nfunction g(%a = ) { d(); }', ['1:26 ', '2:17 expected an'], 'f a c g d'],
    ['if (1 2) { a(); } else b();\nc();', ['1:7 expected ")"'], 'a b c'],
    ['a("open);\nb();\n1 + 2;\nf() = 3;', ['1:10 this string', '3:1 this does nothing', '4:1 only a'], 'b'],
    ['new A() { x = ; y = a(); new B(1 2) { z = 1; }; new C() { z = b(); }; };', ['1:15 ', '1:34 '], 'y a z b'],
    ['switch (1) { case 1: a(; case 2: b(); default: ]; c(); }', ['1:24 ', '1:48 '], 'b c'],
    ['a(); } b(); }; c();', ['1:6 expected a statement', '1:13 expected a statement'], 'a b c'],
    ['package P { function f() { ? } %x = 1; function g() {} };', ['1:28 ', '1:32 '], 'P f g'],
    ['a(); /* b();', ['1:8 this comment is never closed'], 'a'],
    [`a(); ${'('.repeat(300)}`, ['1:261 code is nested'], ''],
  ];
  for (const [text, expected, kept] of cases) {
    const { program, errors } = parseLeniently(sourceOf(text));
    const found = errors.map(({ source, offset, message }) => `${source.describe(offset).slice(5)} ${message}`);
    t.same(
      found.map((error, index) => error.slice(0, expected[index]?.length)),
      expected,
      text.slice(0, 60),
    );
    const names = nodesOf(program).flatMap(({ kind, name }) =>
      kind !== 'variable' && typeof name === 'string' ? name : [],
    );
    t.equal(names.join(' '), kept);
  }
});

await t.test('any damage gives ordered errors and a tree within the text', async (t) => {
  const edit = fc.tuple(fc.nat(), fc.nat(12), fc.constantFrom('', ...'{}();"\'=.', '/*', 'new ', 'function ', 'case '));
  let recovered = 0;
  fc.assert(
    fc.property(fc.constantFrom(...SCRIPTS), fc.array(edit, { minLength: 1, maxLength: 4 }), (original, edits) => {
      const text = edits.reduce((text, [where, cut, put]) => {
        const at = (where * 7919) % text.length;
        return text.slice(0, at) + put + text.slice(at + cut);
      }, original);
      const { program, errors } = parseLeniently(sourceOf(text));
      if (errors.length > 0 && program.length > 0) recovered++;
      return (
        errors.every(({ offset }, index) => offset > (errors[index - 1]?.offset ?? -1)) &&
        nodesOf(program).every(({ start, at, end }) => start <= at && at < end && end <= text.length)
      );
    }),
    { ...SEED, numRuns: 300 },
  );
  t.ok(recovered > 150, `${recovered} scripts had errors, and a tree`);
});
