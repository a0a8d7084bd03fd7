import * as vec3 from '../../../console/math/vec3.js';
import type { Field } from '../../../console/sim/classes.js';
import type { Mesh } from '../../../gfx/scene/mesh.js';
import type { Finite, FiniteVec3 } from '../../math/field-types.js';
import type { Collider } from '../../physics/collider.js';
import { SceneObject } from '../../world/scene-object.js';
import { TypeMask } from '../../world/type-masks.js';
import { SimulatedShape } from '../shapes/simulated-shape.js';
import { DEFAULT_POLYHEDRON, meshOf, type Polyhedron } from './polyhedron.js';
import type { Immersible, Influence, Surroundings } from './surroundings.js';

/** An unseen volume that changes how players, items and rigid shapes move. Clients predict its effect. @script */
export class PhysicalZone extends SceneObject implements Influence {
  /** The zone's volume, before scaling: a corner, then the three edges that start at it. @script replicated */
  polyhedron: Polyhedron = DEFAULT_POLYHEDRON;

  /** Multiplies the velocity of what enters it. @script replicated */
  velocityMod: Finite = 1;

  /** Multiplies gravity inside the zone. @script replicated */
  gravityMod: Finite = 1;

  /** A force on the objects inside the zone, in newtons. @script replicated */
  appliedForce: FiniteVec3 = [0, 0, 0];

  /** Whether the zone has any effect. @script replicated */
  active: boolean = true;

  override typeMask = TypeMask.PhysicalZone;
  protected override isScopeAlways = true;
  private mesh: Mesh | undefined = undefined;

  override onRemove(): void {
    this.disturbContents();
    super.onRemove();
    this.mesh?.dispose();
  }

  /** Turns the zone's effects on. @script */
  activate(): void {
    this.active = true;
  }

  /** Turns the zone's effects off. @script */
  deactivate(): void {
    this.active = false;
  }

  influence(shape: Immersible, surroundings: Surroundings): void {
    if (!this.active || !this.collision.overlaps(shape.collision)) return;
    surroundings.isInZone = true;
    surroundings.gravityShare *= this.gravityMod;
    surroundings.velocityShare *= this.velocityMod;
    surroundings.force = vec3.add(surroundings.force, this.appliedForce);
  }

  protected override buildShape(): readonly Collider[] {
    this.mesh?.dispose();
    this.mesh = meshOf(this.polyhedron);
    this.objectBox = this.mesh.bounds;
    return [{ kind: 'convex', mesh: this.mesh }];
  }

  protected override updateBounds(): void {
    super.updateBounds();
    this.disturbContents();
  }

  protected override onFieldChanged(field: Field): void {
    super.onFieldChanged(field);
    if (field.name === 'polyhedron') this.refreshShape();
    else this.disturbContents();
  }

  private disturbContents(): void {
    if (!this.isRegistered) return;
    for (const object of this.world.container.findInBox(this.worldBox, TypeMask.DynamicShape))
      if (object instanceof SimulatedShape) object.disturb();
  }
}
