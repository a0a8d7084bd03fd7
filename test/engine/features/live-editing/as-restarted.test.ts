/** The property: after any series of edits, mistakes and repairs, a watched game is what a restart would make of it. */
import { isDeepStrictEqual } from 'node:util';
import fc from 'fast-check';
import t from 'tap';
import { toText } from '../../../../console/base/value.js';
import { assignmentsOf } from '../../../../console/sim/object-writer.js';
import type { SimObject } from '../../../../console/sim/sim-object.js';
import { SimSet } from '../../../../console/sim/sim-set.js';
import { SEED, start, type TestEngine } from '../../../support/engine.js';
import { save, watch } from './watching.js';

/** Lines of script, in which # stands for a number that an edit changes. */
const STATEMENTS = [
  '$speed = #;',
  '$speed *= #;',
  '$count++;',
  '$list = $list SPC #;',
  '$derived = $speed + pace();',
  '$row[#] = $count;',
  '%local = #;',
  '$fromLocal = %local + 1;',
  'for (%i = 0; %i < #; %i++) $sum += %i;',
  'if ($speed > 2) { $fast = #; new ScriptObject() { tag = "fast"; }; } else $slow = #;',
  'if ($count > 3) return;',
  'function pace() { return #; }',
  'function extra() { return $speed @ #; }',
  '$hasExtra = isFunction(extra);',
  'package Boost { function pace() { return Parent::pace() * 10 + #; } };',
  'if (isPackage(Boost)) activatePackage(Boost);',
  'datablock StaticShapeData(Rock) { mass = #; };',
  'datablock StaticShapeData(Rock) { drag = $speed; hue = #; };',
  'datablock StaticShapeData(Pebble : Rock) { density = #; };',
  'Rock.mass *= #;',
  'Rock.setFieldValue(hue, #);',
  '$weight = Rock.mass;',
  'singleton Material(Paint) { roughness[0] = 0.#; };',
  'new ScriptObject() { tag = #; };',
  'if (!isObject(Named#)) new ScriptObject(Named#) { pace = pace(); };',
  '$kept = new ScriptObject() { class = Counted; size = #; };',
  '$kept.owner = #;',
  'function Counted::onAdd(%this) { $made += %this.size + #; }',
  'Named1.score = #;',
  'if (isObject(Named2)) Named2.delete();',
  'Keys.bind(keyboard, f#, "act" @ $speed);',
  'Keys.unbind(keyboard, f#);',
  'Keys.push();',
  'Items.push_back(#, $count);',
  '$items = Items.count();',
  'Shelf.add(new ScriptObject() { tag = #; });',
  '$shelved = Shelf.getCount();',
  'schedule(100000, 0, pace, #);',
  'exec("optional.cs");',
];
const LEVEL_OBJECTS = [
  'new ConvexShape() { position = "# 0 0"; };',
  'new ConvexShape(Wall#) { scale = $speed + 1 SPC "1 1"; };',
  'new StaticShape() { dataBlock = Rock; position = "0 # 0"; };',
  'new SimGroup(Room#) { new ScriptObject() { class = Counted; size = #; }; };',
  'new SimGroup() { tag = #; new ConvexShape() { position = "1 0 0"; }; };',
];
const CONTROLS = [
  'new GuiTextCtrl(Label#) { text = $speed; position = "#0 0"; horizSizing = "left"; };',
  'new GuiControl() { extent = "#00 50"; horizSizing = "width"; new GuiTextCtrl() { text = #; }; };',
];
/** Each file is a head, a list of lines and a tail. The head has a number too. */
const LAYOUT: Record<string, { head: string; tail: string; lines: string[] }> = {
  'first.cs': { head: 'datablock StaticShapeData(Rock) { mass = #; };', tail: '', lines: STATEMENTS },
  'second.cs': { head: '// Version #', tail: '', lines: STATEMENTS },
  'optional.cs': { head: '$optional += #;', tail: '', lines: STATEMENTS.slice(0, -1) },
  'level.mis': { head: 'new SimGroup(MissionGroup) { tag = #;', tail: '};', lines: LEVEL_OBJECTS },
  'hud.gui': { head: 'new GuiControl(Hud) { extent = "#00 300";', tail: '};', lines: CONTROLS },
};
const PATHS = Object.keys(LAYOUT);
const MAIN = `function pace() { return 0; } new GuiCanvas(Canvas); new ActionMap(Keys); new ArrayObject(Items); new SimGroup(Shelf);
  exec("first.cs"); exec("second.cs"); exec("level.mis"); exec("hud.gui"); Canvas.setContent(Hud);`;
const MISTAKES: ((text: string) => string)[] = [
  (text) => text.replace(/;(?=[^;]*$)/, ' oops'),
  (text) => text.replace(/\b(new|datablock) (\w+)(?![^]*\bnew )/, '$1 $2z'),
  (text) => text.replace(/\b(new|datablock) (\w+)/, '$1 $2z'),
  (text) => text.replace(/= (?=[^=]*$)/, '= misspelt() @ '),
  (text) => text.replaceAll('Rock', 'Rok'),
  (text) => `assert(false);\n${text}`,
];

const digit = fc.integer({ min: 1, max: 4 });
const line = fc.record({ kind: fc.nat(999), digit });
const change = fc.record({
  path: fc.constantFrom(...PATHS.slice(0, 2), ...PATHS),
  action: fc.constantFrom('insert', 'insert', 'delete', 'delete', 'retype', 'retype', 'move', 'head', 'mistake'),
  at: fc.nat(99),
  line,
});
const files = fc.tuple(...PATHS.map(() => fc.array(line, { maxLength: 14, size: 'max' })));

class Draft {
  head = 1;
  mistake: ((text: string) => string) | undefined;

  constructor(
    readonly path: string,
    readonly lines: { kind: number; digit: number }[],
  ) {}

  get text() {
    const { head, tail, lines } = LAYOUT[this.path];
    const filled = this.lines.map(({ kind, digit }) => lines[kind % lines.length].replaceAll('#', String(digit)));
    const text = [head.replace('#', String(this.head)), ...filled, tail].join('\n');
    return this.mistake?.(text) ?? text;
  }

  apply({ action, at, line }) {
    const { lines } = this;
    const index = at % Math.max(lines.length, 1);
    if (action === 'mistake') this.mistake = MISTAKES[at % MISTAKES.length];
    else if (action === 'head') this.head = line.digit;
    else if (action === 'insert') lines.splice(index, 0, line);
    else if (action === 'delete') lines.splice(index, 1);
    else if (action === 'move') lines.splice(line.kind % (lines.length || 1), 0, ...lines.splice(index, 1));
    else if (lines[index]) lines[index] = { ...lines[index], digit: line.digit };
  }
}

/** All that the scripts have made, without ids, which differ from run to run. */
function describe(game: TestEngine) {
  const { sim, globals, namespaces, scheduler } = game.console;
  function describeObject(object: SimObject) {
    const fields = assignmentsOf(object).map(({ name, index = '', value }) => `${name}${index}=${value}`);
    const members = object instanceof SimSet ? object.toArray().map(describeObject) : [];
    return `${object.declaredClassName}(${object.name}) {${fields.join('; ')}} [${members.join(', ')}]`;
  }
  const isOutermost = ({ declaredIn, group }: SimObject) => declaredIn && !group?.declaredIn;
  const variables = [...globals.entries()].filter(([name]) => !name.includes('::') && name !== '$instantGroup');
  return {
    variables: variables
      .map(([name, value]) => `${name} = ${name === '$kept' ? describeObject(sim.require(value)) : toText(value)}`)
      .sort(),
    objects: sim.all().filter(isOutermost).map(describeObject).sort(),
    functions: game.eval('pace() SPC (isFunction(extra) ? extra() : "") SPC isPackage(Boost)'),
    packages: namespaces.activePackages().map(({ name }) => name),
    keys: [1, 2, 3, 4].map((key) => game.eval(`Keys.getCommand(keyboard, f${key})`)),
    activeMaps: game.eval('ActiveActionMapSet.getCount()'),
    items: game.eval(
      '%all = ""; for (%n = 0; %n < Items.count(); %n++) %all = %all SPC Items.getKey(%n) @ Items.getValue(%n); return %all;',
    ),
    events: scheduler.count,
  };
}

await t.test('after edits, mistakes and repairs, a game is as a restart would make it', async (t) => {
  const counts = { compared: 0, faulty: 0 };
  async function check(initial, changes, startsWithMistake: boolean) {
    const teardowns: (() => void)[] = [];
    const scope = { teardown: (work: () => void) => teardowns.push(work) };
    const drafts = new Map(PATHS.map((path, index) => [path, new Draft(path, [...initial[index]])]));
    const contents = () => ({
      'main.cs': MAIN,
      ...Object.fromEntries([...drafts].map(([path, { text }]) => [path, text])),
    });
    if (startsWithMistake) drafts.get(changes[0].path).apply({ ...changes[0], action: 'mistake' });
    const game = await watch(scope, contents());
    game.eval('function onFileProblemsChanged(%text) { $Test::Problems = %text; }');
    const history = Object.entries(contents()).map(([path, text]) => `${path} at the start:\n${text}`);
    const saveDraft = ({ path, text }: Draft) => {
      history.push(`${path}:\n${text}`);
      save(game, path, text);
    };

    for (const [turn, each] of changes.entries()) {
      drafts.get(each.path).apply(each);
      saveDraft(drafts.get(each.path));
      if (turn % 4 < 3 && turn < changes.length - 1) continue;
      for (const draft of drafts.values()) {
        if (!draft.mistake) continue;
        draft.mistake = undefined;
        saveDraft(draft);
      }
      const restarted = await start(scope, 'exec("main.cs");', { files: contents() });
      // Deleting a declaration that another line needs is a mistake too.
      const isFaulty = restarted.takeProblems() !== '';
      const [found, wanted] = [game, restarted].map((engine) => (isFaulty ? {} : describe(engine)));
      const isReported = game.eval('$Test::Problems') !== '';
      counts[isFaulty ? 'faulty' : 'compared']++;
      if (!isDeepStrictEqual({ ...found, isReported }, { ...wanted, isReported: isFaulty }))
        throw new Error(explain(history, game, found, wanted));
    }
    game.takeProblems();
    for (const teardown of teardowns) teardown();
  }
  const property = fc.asyncProperty(
    files,
    fc.array(change, { minLength: 1, maxLength: 16, size: 'max' }),
    fc.boolean(),
    check,
  );
  await fc.assert(property, { ...SEED, numRuns: Number(process.env.FLYWHEEL_PROPERTY_RUNS ?? 20) });
  t.ok(counts.compared > 4 * counts.faulty, 'most of the games have no mistake left', counts);
});

function explain(history: string[], game: TestEngine, found: object, wanted: object) {
  const differences = Object.keys(wanted)
    .filter((key) => JSON.stringify(found[key]) !== JSON.stringify(wanted[key]))
    .map((key) => {
      const [ours, theirs] = [[found[key]].flat(), [wanted[key]].flat()];
      const only = (a: unknown[], b: unknown[]) =>
        JSON.stringify(a.filter((item, at) => item !== b[at] && !b.includes(item)));
      return `${key} (${ours.length}, ${theirs.length}): watched ${only(ours, theirs)}\nrestarted ${only(theirs, ours)}`;
    });
  return [...history, ...differences, `shown: ${game.eval('$Test::Problems')}`].join('\n\n');
}
