/** Loops that scripts write every day, whose time must grow in proportion to `%n`. */

export interface Loop {
  /** The smaller size that the benchmark runs. */
  size: number;
  setup?: string;
  /** Adds one to `%done` for each of `%n` steps that gave the right result. */
  loop: string;
}

const EACH = 'for (%i = 0; %i < %n; %i++)';
const BACKWARDS = 'for (%i = %n - 1; %i >= 0; %i--)';
const listOf = (name: string, delimiter = ' ') => `${EACH} ${name} = %i ? ${name} @ "${delimiter}w" @ %i : "w0";`;
const GROUP = `%g = new SimGroup(); ${EACH} %g.add(%member[%i] = new ScriptObject());`;
const PAIRS = `%a = new ArrayObject(); ${EACH} %a.add("k" @ %i, %i);`;
const FIELDS = `%o = new ScriptObject(); ${EACH} %o.f[1000000 + %i] = %i + 1;`;

export const EVERYDAY_LOOPS: Record<string, Loop> = {
  'getWordCount as the condition': {
    size: 2000,
    setup: listOf('%s'),
    loop: 'for (%i = 0; %i < getWordCount(%s); %i++) %done += getWord(%s, %i) $= ("w" @ %i);',
  },
  'two equal lists side by side': {
    size: 2000,
    setup: listOf('%s') + listOf('%t'),
    loop: `${EACH} %done += getWord(%s, %i) $= getWord(%t, %i);`,
  },
  'words backwards': { size: 2000, setup: listOf('%s'), loop: `${BACKWARDS} %done += getWord(%s, %i) $= ("w" @ %i);` },
  'getWords in random order': {
    size: 2000,
    setup: listOf('%s'),
    loop: `${EACH} { %k = getRandom(%n - 1); %done += getWords(%s, %k, %k) $= ("w" @ %k); }`,
  },
  getToken: {
    size: 2000,
    setup: listOf('%s', ','),
    loop: 'for (%i = 0; %i < getTokenCount(%s, ","); %i++) %done += getToken(%s, ",", %i) $= ("w" @ %i);',
  },
  'restWords until none is left': {
    size: 2000,
    setup: listOf('%s'),
    loop: 'for (; getWordCount(%s); %s = restWords(%s)) %done += startsWith(%s, "W" @ %done + 0);',
  },
  'strlen and getSubStr, Cyrillic': {
    size: 10_000,
    setup: '%s = strrepeat("ж", %n);',
    loop: 'for (%i = 0; %i < strlen(%s); %i++) %done += getSubStr(%s, %i, 1) $= "ж";',
  },
  'strpos among emoji': {
    size: 2000,
    setup: '%s = strrepeat("😀,", %n);',
    loop: 'for (%at = 0; (%at = strpos(%s, ",", %at) + 1); ) %done += %at == 2 * %done + 2;',
  },
  'trim(%s SPC %i)': { size: 5000, loop: `${EACH} %s = trim(%s SPC %i); %done = getWordCount(%s);` },
  'a list that is counted as it grows': {
    size: 5000,
    loop: 'while (getWordCount(%s) < %n) { %s = strrepeat("ж", 31) SPC %s; %done += strlen(%s) % 32 == 0; }',
  },
  'deleting the first member': {
    size: 10_000,
    setup: GROUP,
    loop: 'for (; %g.getCount(); %done++) %g.getObject(0).delete();',
  },
  'deleting members in random order': {
    size: 10_000,
    setup: GROUP,
    loop: 'for (; %g.getCount(); %done++) %g.getRandom().delete();',
  },
  'pushToBack and bringToFront': {
    size: 5000,
    setup: GROUP,
    loop: `${EACH} { %g.pushToBack(%member[%i]); %g.bringToFront(%member[%i]); %done += %g.getObject(0) == %member[%i]; }`,
  },
  'one object in many sets': {
    size: 2000,
    setup: `%o = new ScriptObject(); ${EACH} %set[%i] = new SimSet();`,
    loop: `${EACH} %set[%i].add(%o); ${EACH} { %done += %set[%i].isMember(%o); %set[%i].delete(); }`,
  },
  'deleting objects of one name': {
    size: 5000,
    setup: `${EACH} %member[%i] = new ScriptObject(Twin);`,
    loop: `${EACH} { %done += isObject(Twin); %member[%i].delete(); }`,
  },
  'members by path': {
    size: 2000,
    setup: `%g = new SimGroup(); ${EACH} %g.add(new ScriptObject("M" @ %i));`,
    loop: `${EACH} %done += isObject(%g @ "/M" @ %i);`,
  },
  'ArrayObject: push_front and pop_front': {
    size: 10_000,
    setup: '%a = new ArrayObject();',
    loop: `${EACH} %a.push_front(%i); for (; %a.count(); %done++) %a.pop_front();`,
  },
  'ArrayObject: getIndexFromKey and erase': {
    size: 2000,
    setup: PAIRS,
    loop: `${BACKWARDS} { %at = %a.getIndexFromKey("K" @ %i); %done += %at == %i && %a.countValue(%i); %a.erase(%at); }`,
  },
  getDynamicField: {
    size: 1000,
    setup: FIELDS,
    loop: 'for (%i = 0; %i < %o.getDynamicFieldCount(); %i++) %done += getField(%o.getDynamicField(%i), 1) == %i + 1;',
  },
  'clearing dynamic fields': {
    size: 1000,
    setup: FIELDS,
    loop: 'for (; %o.getDynamicFieldCount(); %done++) %o.setFieldValue(firstWord(%o.getDynamicField(0)), "");',
  },
  'clone of a named object': {
    size: 500,
    setup: 'new ScriptObject(Sheep);',
    loop: `${EACH} %done += Sheep.clone().getName() $= ("Sheep" @ %i + 1);`,
  },
};

/** Defines `run(%n)`, which prints a line before the loop and one after it, and returns `%done`. */
export function scriptOf({ setup = '', loop }: Loop) {
  return `function run(%n) {
    $instantGroup = new SimGroup();
    ${setup} echo("start"); ${loop} echo("stop");
    $instantGroup.delete();
    return %done;
  }`;
}
