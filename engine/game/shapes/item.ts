import { getBoxCenter } from '../../../console/math/geometry.js';
import * as vec3 from '../../../console/math/vec3.js';
import type { Color, ObjectClass, Vec3 } from '../../../console/runtime/script-types.js';
import type { ScriptConsole } from '../../../console/script-console.js';
import type { Field } from '../../../console/sim/classes.js';
import { toLinear } from '../../../gfx/textures/color.js';
import type { Lamp } from '../../../gfx/scene/lighting.js';
import type { RenderList } from '../../../gfx/scene/render-list.js';
import type { LightSource } from '../../client/client-world.js';
import { FULL_TURN, lookRotation } from '../../math/angles.js';
import type { Amount, Finite } from '../../math/field-types.js';
import { composePoses, createPose } from '../../math/pose.js';
import type { Dynamics } from '../../physics/body.js';
import type { Collider } from '../../physics/collider.js';
import { getRenderWorldBox } from '../../world/methods/transform-methods.js';
import type { SceneObject } from '../../world/scene-object.js';
import { TypeMask } from '../../world/type-masks.js';
import type { SceneContact, SceneContactListener } from '../../world/world.js';
import { GameRules } from '../rules.js';
import { ShapeBaseData } from './shape-base-data.js';
import { pulseAt, ShapeLightType } from './shape-light.js';
import { SimulatedShape } from './simulated-shape.js';

const SECONDS_PER_TURN = 3;
const THROWER_TIMEOUT_TICKS = 15;

/** The datablock of an `Item`. @script */
export class ItemData extends ShapeBaseData {
  override density = 2;

  /** The item's coefficient of friction. @script */
  friction: Amount = 0;

  /** How much the item bounces, from 0 to 1. @script */
  elasticity: Amount = 0;

  /** Whether the item sticks to the first thing that it hits. @script */
  sticky: boolean = false;

  /** Multiplies gravity for the item. @script */
  gravityMod: Finite = 1;

  /** The item's top speed, or 0 for no limit. @script */
  maxVelocity: Amount = 25;

  /** The kind of light that the item gives. @script */
  lightType: ShapeLightType = ShapeLightType.NoLight;

  /** The colour of the item's light. @script */
  lightColor: Color = [1, 1, 1, 1];

  /** The radius of the item's light. @script */
  lightRadius: Amount = 10;

  /** The milliseconds that half of a pulse takes. @script */
  lightTime: Amount = 1000;

  /** Whether only a `static` item gives light. @script */
  lightOnlyStatic: boolean = false;

  constructor(console: ScriptConsole) {
    super(console);
    console.service(GameRules).applyDefaults(ItemData, this);
  }
}

/**
 * Something to pick up. It falls and bounces upright, blocks nobody, and calls `onCollision` when a player touches it.
 * @script
 */
export class Item extends SimulatedShape implements LightSource, SceneContactListener {
  /** Whether the item stays where it is put. @script static replicated */
  staysPut: boolean = false;

  /** Whether the item is drawn spinning. @script rotate replicated */
  spins: boolean = false;

  declare data: ItemData;
  override typeMask = TypeMask.GameBase | TypeMask.ShapeBase | TypeMask.DynamicShape | TypeMask.Item;
  private stuckAt: SceneContact | undefined = undefined;

  /** A sticky item has hit something. The argument is the item itself. @script */
  declare readonly onStickyCollisionCallback: (item: Item) => void;

  protected override get dataClass(): ObjectClass<ItemData> {
    return ItemData;
  }

  protected get dynamics(): Dynamics | undefined {
    const { mass, drag, friction, elasticity } = this.data;
    return this.staysPut || this.stuckAt
      ? undefined
      : { mass, drag, friction, restitution: Math.min(elasticity, 1), isLoose: true };
  }

  protected override get gravityShare(): number {
    return this.data.gravityMod;
  }

  /** Returns the item's `static` field. @script */
  isStatic(): boolean {
    return this.staysPut;
  }

  /** Returns the item's `rotate` field. @script */
  isRotating(): boolean {
    return this.spins;
  }

  /** Returns whether the item has stopped moving. @script */
  isAtRest(): boolean {
    return this.dynamicBody?.isAsleep ?? true;
  }

  /** Keeps the thrower from touching the item for half a second. @script */
  setCollisionTimeout(thrower?: SceneObject): boolean {
    if (thrower) this.ignoreTouches(thrower, THROWER_TIMEOUT_TICKS);
    return thrower !== undefined;
  }

  /** Returns the point where the item last stuck. @script */
  getLastStickyPos(): Vec3 {
    return [...(this.stuckAt?.point ?? [0, 0, 0])];
  }

  /** Returns the normal of the surface where the item last stuck. @script */
  getLastStickyNormal(): Vec3 {
    return [...(this.stuckAt?.normal ?? [0, 0, 0])];
  }

  override setVelocity(velocity: Readonly<Vec3>): void {
    const speed = vec3.length(velocity);
    const { maxVelocity } = this.data;
    super.setVelocity(maxVelocity > 0 && speed > maxVelocity ? vec3.scale(velocity, maxVelocity / speed) : velocity);
    if (!this.stuckAt || speed === 0) return;
    this.stuckAt = undefined;
    this.collision.rebuildBody();
  }

  onContact(contact: SceneContact): void {
    if (contact.other.typeMask & TypeMask.ShapeBase) this.collideWith(contact.other);
    if (!this.data.sticky || !this.dynamicBody) return;
    this.onSimulated();
    this.setVelocity([0, 0, 0]);
    this.stuckAt = contact;
    this.collision.rebuildBody();
    this.onStickyCollisionCallback(this);
  }

  override onSimulated(): void {
    super.onSimulated();
    if (this.data.maxVelocity > 0 && vec3.length(this.velocity) > this.data.maxVelocity)
      this.setVelocity(this.velocity);
  }

  override get looksStill(): boolean {
    return !this.spins && super.looksStill;
  }

  override submit(list: RenderList): void {
    const spin = createPose([0, 0, 0], lookRotation(((this.world.time / SECONDS_PER_TURN) % 1) * FULL_TURN));
    this.submitAt(list, this.spins ? composePoses(this.renderPose, spin) : this.renderPose);
  }

  shine(): Lamp | undefined {
    const { lightType, lightColor, lightRadius, lightTime, lightOnlyStatic } = this.data;
    if (lightType === ShapeLightType.NoLight || (lightOnlyStatic && !this.staysPut)) return undefined;
    const share = this.opacity * (lightType === ShapeLightType.PulsingLight ? pulseAt(this.world.time, lightTime) : 1);
    return {
      position: getBoxCenter(getRenderWorldBox(this)),
      radius: lightRadius,
      color: toLinear(lightColor, share),
      brightness: share,
    };
  }

  protected createRestingBody(): undefined {
    return undefined;
  }

  protected override buildShape(): readonly Collider[] {
    const colliders = super.buildShape();
    return colliders.length > 0 ? [{ kind: 'box', box: this.objectBox }] : colliders;
  }

  protected override onFieldChanged(field: Field): void {
    super.onFieldChanged(field);
    if (field.name === 'static') this.collision.rebuildBody();
  }
}
