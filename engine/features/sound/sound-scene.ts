import * as vec3 from '../../../console/math/vec3.js';
import type { Vec3 } from '../../../console/runtime/script-types.js';
import { Subsystem } from '../../../console/runtime/subsystem.js';
import { SFXAmbience, Soundscape } from '../../../sfx/playback/ambience.js';
import { SoundSystem } from '../../../sfx/sources/sound-system.js';
import type { SFXSource } from '../../../sfx/sources/source.js';
import { Worlds } from '../../client/worlds.js';
import { copyPose, FORWARD, type Pose } from '../../math/pose.js';
import type { SceneObject } from '../../world/scene-object.js';
import { ALL_TYPES, TypeMask } from '../../world/type-masks.js';
import { AmbientSpace, SceneSpace } from '../../world/zones.js';

/** The seconds between two checks of which ambiences surround the listener. */
const AMBIENCE_INTERVAL = 0.1;

/** Gives a source the position, direction and velocity with which an object is drawn. */
export function followObject({ placement }: SFXSource, { renderPose, velocity }: SceneObject): void {
  placement.position = [...renderPose.position];
  placement.facing = vec3.rotate(FORWARD, renderPose.rotation);
  placement.velocity = [...velocity];
}

/** Owns sources that move with the scene. */
export interface SoundFollower {
  /** Updates the sources. It runs each frame, before they are mixed. */
  followWithSounds(): void;
}

/** Connects the sound system to the client's world: the listener's pose, the ambience around it, and occlusion. */
export class SoundScene extends Subsystem {
  readonly followers = new Set<SoundFollower>();
  private readonly system = this.console.service(SoundSystem);
  private readonly world = this.console.service(Worlds).client;
  private sinceAmbience = Infinity;
  private hasListener = false;

  /** @param ear The camera, if there is one. */
  advance(seconds: number, ear: { readonly pose: Readonly<Pose>; readonly object: SceneObject } | undefined): void {
    const { system } = this;
    system.isOccluded ??= (point): boolean => this.isOccluded(point);
    if (ear) copyPose(system.listener, ear.pose);
    system.listener.velocity = ear?.object.velocity ?? [0, 0, 0];
    for (const follower of this.followers) follower.followWithSounds();
    this.sinceAmbience += seconds;
    if (this.sinceAmbience >= AMBIENCE_INTERVAL && (ear ?? this.hasListener)) {
      this.sinceAmbience = 0;
      this.hasListener = ear !== undefined;
      system.measure('ambience', () =>
        this.console.service(Soundscape).hear(ear ? this.ambiencesAt(ear.pose.position) : []),
      );
    }
    system.advance(seconds);
  }

  /** The level's ambience, then the ambiences of the spaces around a point, from the largest to the smallest. */
  private ambiencesAt([x, y, z]: Readonly<Vec3>): SFXAmbience[] {
    const { world, console } = this;
    const volumeOf = ({ scale }: SceneObject): number => scale[0] * scale[1] * scale[2];
    const spaces = world.container
      .findInBox([x, y, z, x, y, z], TypeMask.Zone)
      .filter((space): space is AmbientSpace => space instanceof AmbientSpace && space.holds([x, y, z]))
      .sort((a, b) => volumeOf(b) - volumeOf(a));
    return [world.level, ...spaces].flatMap(({ soundAmbience: name }) => {
      const ambience = console.sim.findAs(SFXAmbience, name);
      if (name && !ambience) console.log.warnOnce('sfx', `there is no SFXAmbience named ${name}`);
      return ambience ?? [];
    });
  }

  private isOccluded(point: Readonly<Vec3>): boolean {
    const ear = this.system.listener.position;
    let isBlocked = false;
    this.world.container.trace(ear, point, ALL_TYPES, (object) => {
      isBlocked ||= object.soundOccluder && blocks(object, ear, point);
      return isBlocked ? 0 : Infinity;
    });
    return isBlocked;
  }
}

/** A zone or a space has no collision, so it blocks any line that crosses a side of its box. */
function blocks(object: SceneObject, from: Readonly<Vec3>, to: Readonly<Vec3>): boolean {
  if (!(object instanceof SceneSpace)) return object.collision.castRay(from, to, false) !== undefined;
  if (object.holds(from) || object.holds(to)) return object.holds(from) !== object.holds(to);
  return object.entryOf(from, to) < 1;
}
