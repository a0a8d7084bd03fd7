import { toText } from '../base/value.js';
import type { Assignment } from './sim-object.js';
import { SimGroup } from './sim-set.js';

function keyOf({ name, index = '' }: Assignment): string {
  return (name + index).toLowerCase();
}

/**
 * A placeholder for a mission object whose class or datablock does not exist. It has no behaviour, keeps its declared
 * fields and members, and is saved as it was declared.
 * @script
 */
export class MissingObject extends SimGroup {
  /** The name of the class that the object was declared with. @script */
  missingClass: string = '';

  /** The lines of the declaration, in order. Some classes set the same field many times. */
  private readonly declared: Assignment[] = [];

  override get declaredClassName(): string {
    return /^[A-Za-z_]\w*$/.test(this.missingClass) ? this.missingClass : super.declaredClassName;
  }

  override onFieldDeclared(assignment: Assignment): void {
    this.declared.push(assignment);
  }

  /** The last line for each field takes the value that the field has now. */
  override savedAssignments(standard: Assignment[]): Assignment[] {
    const last = new Map(this.declared.map((assignment) => [keyOf(assignment), assignment]));
    const lines = this.declared.map((assignment) => {
      const key = keyOf(assignment);
      if (last.get(key) !== assignment) return assignment;
      return { ...assignment, value: toText(this.readField(key)), type: this.dynamicFields.getType(key) };
    });
    return [...lines, ...standard.filter((other) => !last.has(keyOf(other)) && other.name !== 'missingClass')];
  }
}
