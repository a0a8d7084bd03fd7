/** Checks whether a class or a field will work. Each check returns undefined if it will. */
import { filePathType } from '../../files/paths.js';
import { PROVIDED } from '../gaps.js';
import { lineageOf, MISSING, UNKNOWN, type Context, type Verdict } from './context.js';

const FIELD_KINDS = ['fields', 'files'] as const;

export class ObjectRules {
  /** Missions repeat the same few fields many thousand times. */
  private readonly fieldVerdicts = new Map<string, Verdict | undefined>();

  constructor(private readonly context: Context) {}

  judgeClass(className: string): Verdict | undefined {
    const { console, gaps, torque } = this.context;
    const native = console.classes.find(className);
    const reason = gaps.reasonFor('class', className);
    if (native) return reason ? { kind: 'class', name: native.name, status: 'ignored', reason } : undefined;
    const [name] = torque.lineage(className);
    if (name === undefined) return { kind: 'class', name: className, status: 'unknown', reason: UNKNOWN };
    return { kind: 'class', name, status: 'missing', reason: reason ?? MISSING };
  }

  /** The fields of a class that is missing or ignored are not reported one by one. */
  judgeField(className: string, name: string): Verdict | undefined {
    const key = `${className}.${name}`.toLowerCase();
    if (!this.fieldVerdicts.has(key))
      this.fieldVerdicts.set(
        key,
        this.judgeClass(className) ? undefined : this.judgeFieldOfKnownClass(className, name),
      );
    return this.fieldVerdicts.get(key);
  }

  namesFile(className: string, name: string): boolean {
    const { console, torque } = this.context;
    const native = console.classes.find(className)?.fields.get(name.toLowerCase());
    // Some of Torque's fields of this name are typed as plain text.
    const original = torque.find(className, name, ...(/^filename$/i.test(name) ? FIELD_KINDS : FIELD_KINDS.slice(1)));
    return native?.type.name === filePathType.name || original !== undefined;
  }

  private judgeFieldOfKnownClass(className: string, name: string): Verdict | undefined {
    const { console, gaps, torque } = this.context;
    const native = console.classes.find(className)?.fields.get(name.toLowerCase());
    const original = torque.find(className, name, ...FIELD_KINDS);
    const spelling = original?.name ?? native?.name ?? name;
    const lineage = lineageOf(this.context, className);
    for (const owner of lineage) {
      const reason = gaps.reasonFor('field', `${owner}.${name}`);
      if (reason === PROVIDED) return undefined;
      if (reason) return { kind: 'field', name: `${owner}.${spelling}`, status: 'ignored', reason };
    }
    // Any other field is a dynamic field in Torque too.
    if (native || !original) return undefined;
    // The two engines' classes do not always have the same ancestors.
    const owner = console.classes.find(original.owner)?.fields.has(name.toLowerCase()) ? lineage[0] : original.owner;
    return { kind: 'field', name: `${owner ?? className}.${spelling}`, status: 'missing', reason: MISSING };
  }
}
