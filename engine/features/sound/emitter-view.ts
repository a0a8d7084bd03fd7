import { mClamp } from '../../../console/library/math.js';
import { RADIANS_PER_DEGREE } from '../../../console/math/rotations.js';
import * as vec3 from '../../../console/math/vec3.js';
import type { ByteColor, Color, Vec3 } from '../../../console/runtime/script-types.js';
import { Subsystem } from '../../../console/runtime/subsystem.js';
import { DebugDrawer } from '../../../gfx/scene/debug-drawer.js';
import { gainAtDistance } from '../../../sfx/device/acoustics.js';
import { SoundSystem } from '../../../sfx/sources/sound-system.js';
import { toWorldPoint } from '../../math/pose.js';
import { SFXEmitter } from './emitter.js';
import { SoundScene } from './sound-scene.js';

const MAX_SHELLS = 8;
const RING_SEGMENTS = 48;
const DOT_SIZE = 0.15;

function toColor([red, green, blue, alpha]: Readonly<ByteColor>, opacity: number = 1): Color {
  return [red / 255, green / 255, blue / 255, (alpha / 255) * opacity];
}

/**
 * Draws the range and the cones of each `SFXEmitter`, for debugging.
 * @service
 */
export class EmitterView extends Subsystem {
  /**
   * Whether each emitter is drawn as a cube, with rings at its `maxDistance` and dots for its cones.
   * @script $SFXEmitter::renderEmitters
   */
  isShown: boolean = false;
  /**
   * The distance in metres between two shells of dots. At most 8 shells are drawn.
   * @script $SFXEmitter::renderPointDistance
   */
  shellDistance: number = 5;
  /** The degrees between dots around the axis of the cones. @script $SFXEmitter::renderRadialIncrements */
  radialStep: number = 30;
  /** The degrees between dots, away from the axis of the cones. @script $SFXEmitter::renderSweepIncrements */
  sweepStep: number = 15;
  /** The colour of the dots in the inner cone. @script $SFXEmitter::renderColorInnerCone */
  innerColor: ByteColor = [0, 0, 255, 255];
  /** The colour of the dots in the outer cone. @script $SFXEmitter::renderColorOuterCone */
  outerColor: ByteColor = [255, 0, 255, 255];
  /** The colour of the dots outside both cones. @script $SFXEmitter::renderColorOutsideVolume */
  outsideColor: ByteColor = [255, 0, 0, 255];
  /** The colour of the rings. @script $SFXEmitter::renderColorRangeSphere */
  rangeColor: ByteColor = [200, 0, 0, 200];
  /**
   * The colour of the cube of an emitter that is playing and in range.
   * @script $SFXEmitter::renderColorPlayingInRange
   */
  playingNearColor: ByteColor = [50, 255, 50, 255];
  /**
   * The colour of the cube of an emitter that is playing and out of range.
   * @script $SFXEmitter::renderColorPlayingOutOfRange
   */
  playingFarColor: ByteColor = [50, 128, 50, 255];
  /**
   * The colour of the cube of an emitter that is stopped and in range.
   * @script $SFXEmitter::renderColorStoppedInRange
   */
  stoppedNearColor: ByteColor = [0, 0, 0, 255];
  /**
   * The colour of the cube of an emitter that is stopped and out of range.
   * @script $SFXEmitter::renderColorStoppedOutOfRange
   */
  stoppedFarColor: ByteColor = [128, 128, 128, 255];

  /** Runs before each frame is drawn. */
  draw(): void {
    const drawer = this.isShown ? this.console.sim.find('DebugDraw') : undefined;
    if (!(drawer instanceof DebugDrawer)) return;
    for (const emitter of this.console.service(SoundScene).followers)
      if (emitter instanceof SFXEmitter) this.drawEmitter(drawer, emitter);
  }

  private drawEmitter(drawer: DebugDrawer, emitter: SFXEmitter): void {
    const system = this.console.service(SoundSystem);
    const source = emitter.getSource();
    const pose = emitter.renderPose;
    const settings = source?.settings ?? emitter;
    const isNear = vec3.distance(pose.position, system.listener.position) <= settings.maxDistance;
    const colors = source?.isPlaying()
      ? [this.playingFarColor, this.playingNearColor]
      : [this.stoppedFarColor, this.stoppedNearColor];
    drawer.drawBox(
      vec3.subtract(pose.position, [0.5, 0.5, 0.5]),
      vec3.add(pose.position, [0.5, 0.5, 0.5]),
      toColor(colors[Number(isNear)] ?? [0, 0, 0, 0]),
    );
    if (!settings.is3D) return;

    // `sweep` is the angle from the y axis, and `turn` the angle around it.
    const pointAt = (distance: number, sweep: number, turn: number): Vec3 => {
      const away = sweep * RADIANS_PER_DEGREE;
      const around = turn * RADIANS_PER_DEGREE;
      return toWorldPoint(
        pose,
        vec3.scale([Math.sin(away) * Math.cos(around), Math.cos(away), Math.sin(away) * Math.sin(around)], distance),
      );
    };
    for (let segment = 0; segment < RING_SEGMENTS; segment++) {
      const from = (360 * segment) / RING_SEGMENTS;
      const to = (360 * (segment + 1)) / RING_SEGMENTS;
      const radius = settings.maxDistance;
      const color = toColor(this.rangeColor);
      for (const turn of [0, 90]) drawer.drawLine(pointAt(radius, from, turn), pointAt(radius, to, turn), color);
      drawer.drawLine(pointAt(radius, 90, from), pointAt(radius, 90, to), color);
    }
    if (!isNear) return;
    const step = Math.max(this.shellDistance, settings.maxDistance / MAX_SHELLS, 0.1);
    for (let distance = step; distance <= settings.maxDistance; distance += step) {
      const opacity = gainAtDistance(system.distanceModel, settings, distance, system.rolloffFactor);
      for (let sweep = 0; sweep <= 180; sweep += mClamp(this.sweepStep, 5, 180) || 180) {
        const color =
          2 * sweep <= settings.coneInsideAngle
            ? this.innerColor
            : 2 * sweep <= settings.coneOutsideAngle
              ? this.outerColor
              : this.outsideColor;
        for (let turn = 0; turn < 360; turn += mClamp(this.radialStep, 5, 360) || 360) {
          const dot = pointAt(distance, sweep, turn);
          drawer.drawLine(dot, vec3.add(dot, [0, 0, DOT_SIZE * Math.sqrt(distance)]), toColor(color, opacity));
        }
      }
    }
  }
}
