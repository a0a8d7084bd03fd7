/** The variables and fields that a mod's scripts may change as they load, and that are given back when it goes. */
import type { Author, Setting } from '../../../console/runtime/authorship.js';
import { toText } from '../../../console/base/value.js';
import type { ScriptConsole } from '../../../console/script-console.js';
import type { SimObject } from '../../../console/sim/sim-object.js';
import { NetObject } from '../../../net/ghosts/net-object.js';

function globalsOf(console: ScriptConsole): Setting<string>[] {
  const { globals } = console;
  return Array.from(globals.entries(), ([name]) => ({
    holder: globals,
    key: name.toLowerCase(),
    read: () => toText(globals.get(name) ?? ''),
    write: (value) => console.isReadOnlyVariable(name) || globals.set(name, value),
  }));
}

function fieldsOf(object: SimObject): Setting<string>[] {
  const own = object.classInfo.storedFields.flatMap((field) =>
    Array.from({ length: field.length(object) }, (_, index): Setting<string> => ({
      holder: object,
      key: `${field.name}[${index}]`,
      read: () => (object.isRegistered ? toText(field.read(object, index)) : ''),
      write: (value) => object.isRegistered && object.writeClassField(field, index, value),
    })),
  );
  const dynamic = object.dynamicFields.list().map(({ name }): Setting<string> => ({
    holder: object,
    key: name.toLowerCase(),
    read: () => toText(object.getField(name)),
    write: (value) => object.setField(name, value),
  }));
  return [...own, ...dynamic];
}

/**
 * Runs `work`, and notes what it changes as an author's overrides. The objects of the scene are state, and no settings.
 */
export function trackSettings(console: ScriptConsole, author: Author, work: () => void): void {
  const objects = console.sim
    .all()
    .filter(
      (object) =>
        !(object instanceof NetObject) &&
        !(object.declaredIn && console.authorship.of(object.declaredIn.path) === author),
    );
  const listers = [
    (): Setting<string>[] => globalsOf(console),
    ...objects.map((object) => (): Setting<string>[] => (object.isRegistered ? fieldsOf(object) : [])),
  ];
  const snapshots = listers.map((list) => ({
    list,
    before: new Map(list().map((setting) => [setting.key, setting.read()])),
  }));
  work();
  for (const { list, before } of snapshots) {
    for (const setting of list()) {
      const covered = before.get(setting.key) ?? '';
      if (setting.read() !== covered) console.authorship.noteOverride(author, setting, covered);
    }
  }
}
