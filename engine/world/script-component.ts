import type { SimObject } from '../../console/sim/sim-object.js';
import { Component } from './components.js';
import { SceneMask } from './scene-masks.js';
import type { SceneObject } from './scene-object.js';

/**
 * Behaviour in script that can be attached to any scene object, by `addComponent` or by declaring it inside the object.
 * Its methods are those of its `class`. It is saved, cloned and deleted with its owner.
 * @script
 */
export class ScriptComponent extends Component<SceneObject> {
  /** Whether the component runs. A disabled component is not ticked. @script observed */
  enabled: boolean = true;

  /** Whether each ghost of its owner gets a copy of it, which runs the client's scripts. @script observed */
  networked: boolean = false;

  /** Called when the component is attached to its owner. @script */
  declare readonly onAddCallback: (owner: SimObject) => void;

  /** Called when the component starts: after `onAdd`, or when `enabled` is set. @script */
  declare readonly onEnableCallback: (owner: SimObject) => void;

  /** A tick has passed while it is enabled. A component without this method costs no time. @script */
  declare readonly onTickCallback: (owner: SimObject, seconds: number) => void;

  /** Called when the component stops: before `onRemove`, or when `enabled` is cleared. @script */
  declare readonly onDisableCallback: (owner: SimObject) => void;

  /** Called when the component is detached from its owner, or either is deleted. @script */
  declare readonly onRemoveCallback: (owner: SimObject) => void;

  /** The object that it is attached to. @script transient */
  get owner(): SimObject | undefined {
    return this.attachedTo;
  }

  /**
   * Resends the component's fields to its copies on clients. Otherwise a copy gets dynamic fields only when it is
   * created.
   * @script
   */
  sendFields(): void {
    this.attachedTo?.setMaskBits(SceneMask.Components);
  }
}
