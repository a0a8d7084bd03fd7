import { toText, type Value } from '../../../console/base/value.js';
import type { DeclarationLink } from '../../../console/compiler/links.js';
import { ObjectDeclarer } from '../../../console/runtime/object-declarer.js';
import { compareFields, FieldSetting, snapshotFields } from '../../../console/runtime/settings.js';
import type { ScriptConsole } from '../../../console/script-console.js';
import { SimDataBlock } from '../../../console/sim/sim-datablock.js';
import type { SimObject } from '../../../console/sim/sim-object.js';
import { SimSet } from '../../../console/sim/sim-set.js';
import { GuiCanvas } from '../../../gui/canvas/canvas.js';
import { GuiControl } from '../../../gui/canvas/control.js';
import { NetObject } from '../../../net/ghosts/net-object.js';
import type { Definitions } from './definitions.js';
import { Step, type Blueprint, type Declaration } from './journal.js';
import type { Leftovers } from './leftovers.js';
import type { Recorder } from './recorder.js';

/** A declaration between its `begin` and its `finish`. */
interface Draft {
  readonly args: readonly Value[];
  /** The object that it has come to stand for: the new one, or one that is reused. */
  object: SimObject;
  readonly children: SimObject[];
}

/** What all the declarers of a console share. */
export interface DeclarerContext {
  readonly console: ScriptConsole;
  readonly recorder: Recorder;
  readonly definitions: Definitions;
  readonly leftovers: Leftovers;
  /** By the object that `begin` made. */
  readonly drafts: WeakMap<SimObject, Draft>;
  /** Applies a step's recorded effects. */
  reapply(step: Step): void;
}

/**
 * Records each declaration. When a statement runs again, the new object is first compared with the one that the
 * statement made last time. The old one is kept or updated where that is possible, and so keeps its id and its state.
 */
export class RecordingDeclarer extends ObjectDeclarer {
  constructor(
    private readonly context: DeclarerContext,
    link: DeclarationLink,
  ) {
    super(context.console, link);
  }

  override begin(
    className: string,
    name: string,
    parent: SimObject | undefined,
    args?: Value[],
  ): SimObject | undefined {
    const { recorder, drafts } = this.context;
    const { copySource } = this.link;
    const source = recorder.isRecording && copySource ? this.console.sim.findByName(copySource) : undefined;
    const namesake = source && this.console.sim.findByName(name);
    const before = namesake && snapshotFields(namesake);
    if (source) recorder.probeObject(source);
    const object = super.begin(className, name, this.resolve(parent), args);
    if (before && object === namesake)
      for (const { setting, previous } of compareFields(before, snapshotFields(namesake)))
        recorder.write(setting, previous);
    if (object && !object.isRegistered && recorder.isRecording)
      drafts.set(object, { args: args ?? [], object, children: [] });
    return object;
  }

  override add(fresh: SimObject, draftedParent: SimObject | undefined): boolean {
    const { recorder, leftovers, drafts } = this.context;
    const parent = this.resolve(draftedParent);
    const draft = drafts.get(fresh);
    if (!draft || fresh.isRegistered || !recorder.isRecording) return super.add(fresh, parent);
    const blueprint = this.blueprintOf(fresh, draft.args);
    const old = leftovers.take(blueprint.matchKey);
    const object =
      old && this.reuse(old, fresh, blueprint, parent) ? old.object : this.make(old, fresh, blueprint, parent);
    if (object?.isRegistered && draftedParent) drafts.get(draftedParent)?.children.push(object);
    draft.object = object ?? fresh;
    return object === old?.object ? draft.object.isRegistered : object === fresh;
  }

  override finish(fresh: SimObject): number {
    const { recorder, drafts } = this.context;
    const { object = fresh, children = [] } = drafts.get(fresh) ?? {};
    drafts.delete(fresh);
    if (children.length > 0)
      recorder.writeContents(object, children.map((child) => `${child.id} ${recorder.contentsOf(child)}`).join(' '));
    if (object !== fresh && object instanceof SimSet) {
      const ranks = new Map(children.map((child, rank) => [child, rank]));
      object.sort((a, b) => (ranks.get(a) ?? ranks.size) - (ranks.get(b) ?? ranks.size));
    }
    return super.finish(object);
  }

  private resolve(drafted: SimObject | undefined): SimObject | undefined {
    return drafted && (this.context.drafts.get(drafted)?.object ?? drafted);
  }

  private blueprintOf(fresh: SimObject, args: readonly Value[]): Blueprint {
    const { name, internalName, declaredClassName, classInfo } = fresh;
    const fields = snapshotFields(fresh);
    const kind = `${this.link.keyword} ${classInfo.name} ${declaredClassName}`;
    // A datablock keeps its id through any change, since clients and objects refer to it.
    const fixed = [args, fresh.scriptClass, fresh.superClass, fresh.savedAssignments?.([])];
    const frame = fresh instanceof SimDataBlock ? kind : kind + JSON.stringify(fixed);
    const values = Array.from(fields, ([key, { value }]) => [key, toText(value)]);
    const signature = kind + JSON.stringify([fixed, values]);
    const likeness = fresh instanceof GuiControl && internalName ? internalName : signature;
    const matchKey = name ? name.toLowerCase() : `${this.context.recorder.fileKey}\n${likeness}`;
    return { name, fields, frame, signature, matchKey };
  }

  /** Returns whether the old object now stands for the declaration. */
  private reuse(old: Declaration, fresh: SimObject, blueprint: Blueprint, parent: SimObject | undefined): boolean {
    const { context } = this;
    const { recorder, leftovers } = context;
    const { object, added } = old;
    if (!old.blueprint || !canReuse(old, blueprint, parent) || leftovers.spoiled.has(object)) return false;
    const declaration = { ...old, blueprint, parent, fileKey: recorder.fileKey };
    // The callbacks' inputs include the object's declared fields.
    recorder.declarations.set(object, declaration);
    if (!(object instanceof SimDataBlock) && (added.hasErrors || recorder.hasNewInputs(added))) return false;

    recorder.addNested(declaration);
    leftovers.hidden.delete(object);
    if (object.isRegistered) {
      if (object.name !== blueprint.name) object.name = blueprint.name;
      object.declaredIn = fresh.declaredIn;
      object.declaredAt = fresh.declaredAt;
      recorder.suspended(() => {
        if (old.blueprint && old.blueprint.signature !== blueprint.signature) this.update(object, old.blueprint, fresh);
        if (parent !== old.parent) declaration.home = this.move(object, old.parent, parent);
      });
    }
    fresh.group?.remove(fresh);
    context.reapply(added);
    recorder.writeName(object);
    return true;
  }

  private update(object: SimObject, before: Blueprint, fresh: SimObject): void {
    for (const { setting, value } of compareFields(before.fields, snapshotFields(fresh)))
      new FieldSetting(object, setting.name, setting.index).write(value);
    if (!(object instanceof SimDataBlock)) return;
    for (const assignment of fresh.savedAssignments?.([]) ?? []) object.declareField(assignment);
    super.add(object, undefined);
  }

  /** Returns the object's new group. */
  private move(object: SimObject, from: SimObject | undefined, to: SimObject | undefined): SimObject | undefined {
    if (from instanceof SimSet) from.remove(object);
    super.add(object, to);
    return object.group;
  }

  /** Adds the new object. Returns it, or the stand-in that took its place, or undefined if it was refused. */
  private make(
    old: Declaration | undefined,
    fresh: SimObject,
    blueprint: Blueprint,
    parent: SimObject | undefined,
  ): SimObject | undefined {
    const { recorder, leftovers, definitions } = this.context;
    if (old) this.makeWay(old, fresh);
    const added = new Step();
    const declaration: Declaration = {
      kind: 'declaration',
      object: fresh,
      fileKey: recorder.fileKey,
      blueprint,
      parent,
      added,
    };
    const lastMember = (): SimObject | undefined => (parent instanceof SimSet ? parent.at(-1) : undefined);
    const lastBefore = lastMember();
    recorder.addNested(declaration);
    const isAdded = recorder.recordCallbacks(added, () => {
      const result = super.add(fresh, parent);
      const block = fresh.classInfo.fields.has('datablock') && this.console.sim.find(fresh.getField('dataBlock'));
      for (const owner of block ? [fresh, block] : [fresh]) definitions.probeMethod(owner.namespace, 'onAdd');
      return result;
    });
    declaration.home = fresh.group;
    if (old && isAdded) leftovers.replace(old, declaration);
    else if (old) leftovers.offer({ ...old, added: failedStep() });
    if (isAdded) recorder.writeName(fresh);
    const standIn = !isAdded && lastMember() !== lastBefore ? lastMember() : undefined;
    if (standIn)
      recorder.addNested({ kind: 'declaration', object: standIn, fileKey: recorder.fileKey, added: new Step() });
    return isAdded ? fresh : standIn;
  }

  private makeWay({ object, added }: Declaration, fresh: SimObject): void {
    this.context.leftovers.discard(added);
    // A name is a namespace, which can inherit from only one class at a time.
    const lineageOf = ({ classInfo, scriptClass, superClass }: SimObject): string =>
      `${classInfo.name} ${scriptClass} ${superClass}`;
    if (object.isRegistered && lineageOf(object) !== lineageOf(fresh)) object.name = '';
  }
}

/** Stands for callbacks whose effects have been undone, so that their object is not reused as if they had run. */
function failedStep(): Step {
  const step = new Step();
  step.errors.push('');
  return step;
}

function canReuse(old: Declaration, blueprint: Blueprint, parent: SimObject | undefined): boolean {
  const { object } = old;
  const isUnchanged = old.blueprint?.signature === blueprint.signature;
  const canMove = [old.parent, parent].every((holder) => !holder || holder instanceof SimSet);
  if (old.blueprint?.frame !== blueprint.frame || (parent !== old.parent && !canMove)) return false;
  // A pickup that play has deleted stays deleted when another part of its level is edited.
  if (!object.isRegistered) return isUnchanged && !!parent && parent === old.parent && !(object instanceof SimSet);
  // A control's children are laid out from the sizes in the file, and the old controls have been resized since.
  if (object instanceof GuiControl) return object instanceof GuiCanvas;
  return isUnchanged || !(object instanceof NetObject);
}
