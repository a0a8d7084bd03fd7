/** The names that Torque's engine exposes to scripts. They distinguish Torque's fields from a game's dynamic fields. */
import { TORQUE_NAMES } from './torque-3.10-names.js';

const GLOBAL = '(global)';

/** "files" are the fields that name a file. */
export type MemberKind = 'fields' | 'files' | 'methods' | 'callbacks';

export interface TorqueMember {
  readonly kind: MemberKind;
  /** The class that declares it, or "" for a global function or callback. */
  readonly owner: string;
  readonly name: string;
}

/** Lookups ignore letter case. */
export class TorqueNames {
  private readonly classes = new Map<string, { readonly name: string; readonly parent: string | undefined }>();
  private readonly members = new Map<string, TorqueMember[]>();

  /** A class starts a line, as "Name < Parent". Its lists follow on indented lines, each after its kind and a colon. */
  constructor(table: string = TORQUE_NAMES) {
    for (const entry of table.trim().split(/\n(?=\S)/)) {
      const [head = '', ...lines] = entry.split('\n');
      const [name = '', parent] = head.split(' < ');
      const owner = name === GLOBAL ? '' : name;
      if (owner) this.classes.set(owner.toLowerCase(), { name, parent });
      let kind: MemberKind = 'fields';
      for (const word of lines.join('').match(/\S+/g) ?? []) {
        if (word.endsWith(':')) kind = word.slice(0, -1) as MemberKind;
        else this.members.set(word.toLowerCase(), [...this.named(word), { kind, owner, name: word }]);
      }
    }
  }

  /** A class, then its ancestors. Empty if Torque has no such class. */
  lineage(className: string): string[] {
    const found = this.classes.get(className.toLowerCase());
    return found ? [found.name, ...this.lineage(found.parent ?? '')] : [];
  }

  /** The members with this name, in any class. */
  named(name: string): TorqueMember[] {
    return this.members.get(name.toLowerCase()) ?? [];
  }

  /** @param className "" for what is global. */
  find(className: string, name: string, ...kinds: MemberKind[]): TorqueMember | undefined {
    const candidates = this.named(name).filter(({ kind }) => kinds.includes(kind));
    if (candidates.length === 0) return undefined;
    const owners = className ? this.lineage(className) : [''];
    return owners.flatMap((owner) => candidates.filter((member) => member.owner === owner))[0];
  }
}
