import { RADIANS_PER_DEGREE } from '../../../../console/math/rotations.js';
import * as vec3 from '../../../../console/math/vec3.js';
import { toLinear } from '../../../../gfx/textures/color.js';
import type { Lamp } from '../../../../gfx/scene/lighting.js';
import { createSource } from '../../../../sfx/playback/playback.js';
import type { SFXSource } from '../../../../sfx/sources/source.js';
import type { LightSource } from '../../../client/client-world.js';
import { Worlds } from '../../../client/worlds.js';
import { ParticleJet } from '../../particles/particle-jet.js';
import { Particles, type ParticleSource } from '../../particles/particles.js';
import { CameraShakes } from '../../../game/camera-shake.js';
import { GameConnection } from '../../../game/connection/game-connection.js';
import type { ImageHolder } from '../../../game/images/image-holder.js';
import type { MountedImage } from '../../../game/images/mounted-image.js';
import { Player } from '../../../game/player/player.js';
import { pulseAt, ShapeLightType } from '../../../game/shapes/shape-light.js';
import { FORWARD, type Pose } from '../../../math/pose.js';
import { followObject } from '../../sound/sound-scene.js';
import type { ImageModels } from './image-models.js';
import { TorqueAnimation } from './player-animation.js';

const MAX_JETS = 3;
/** A weapon that fires faster than its sound ends must not take every voice. */
const MAX_SOUNDS = 16;
const SPOT_CONE = [7.5 * RADIANS_PER_DEGREE, 20 * RADIANS_PER_DEGREE] as const;

/** The part of a `TorqueImage` that its effects use. */
export interface PlacedImage extends MountedImage {
  placeNode(name: string, eye: Readonly<Pose> | undefined, holder: Readonly<Pose>): Pose;
}

interface Emission {
  readonly jet: ParticleJet;
  readonly node: string;
  secondsLeft: number;
}

/** On a client: the sounds, particles, light and recoil of an image's states. */
export class ImageEffects implements LightSource, ParticleSource {
  private sources: SFXSource[] = [];
  private loop: SFXSource | undefined = undefined;
  private emissions: Emission[] = [];
  private firedAt = -Infinity;

  constructor(
    private readonly owner: ImageHolder,
    private readonly image: PlacedImage,
    private readonly models: ImageModels,
  ) {
    owner.console.service(Worlds).client.lights.add(this);
    owner.console.service(Particles).sources.add(this);
  }

  get isInScene(): boolean {
    return this.owner.isInScene;
  }

  get isRenderEnabled(): boolean {
    return this.owner.isRenderEnabled;
  }

  /** Starts a state's effects. @param isNews False for a state entered before the ghost arrived: only loops start. */
  show(state: number, isNews: boolean): void {
    const { owner, image } = this;
    const { data } = image;
    const emitter = data.stateEmitter[state];
    this.playSound(state, isNews);
    if (!isNews) return;
    if (emitter) {
      const emission = {
        jet: new ParticleJet(emitter),
        node: data.stateEmitterNode[state] ?? '',
        secondsLeft: data.stateEmitterTime[state] ?? 0,
      };
      const others = this.emissions.filter(({ jet, node }) => jet.data !== emitter || node !== emission.node);
      this.emissions = [...others.slice(1 - MAX_JETS), emission];
    }
    if (owner instanceof Player && owner.animation instanceof TorqueAnimation)
      owner.animation.showImageState(image, state);
    if (!data.stateFire[state]) return;
    this.firedAt = owner.world.time;
    owner.console.service(CameraShakes).add(data, this.place('muzzlePoint').position, this.firedAt);
  }

  emitParticles(seconds: number): void {
    const { owner } = this;
    this.models.spin();
    for (const source of this.sources) followObject(source, owner);
    if (this.emissions.length === 0) return;
    for (const emission of this.emissions) {
      const { position, rotation } = this.place(emission.node);
      emission.jet.run(
        Math.min(seconds, emission.secondsLeft),
        position,
        vec3.rotate(FORWARD, rotation),
        owner.velocity,
      );
      emission.secondsLeft -= seconds;
    }
    this.emissions = this.emissions.filter(({ secondsLeft }) => secondsLeft > 0);
  }

  shine(): Lamp | undefined {
    const { lightType, lightColor, lightRadius } = this.image.data;
    const brightness = this.brightness();
    if (!(brightness > 0)) return undefined;
    const { position, rotation } = this.place('muzzlePoint');
    const lamp = { position, radius: lightRadius, color: toLinear(lightColor, brightness), brightness };
    return lightType === ShapeLightType.SpotLight
      ? { ...lamp, direction: vec3.rotate(FORWARD, rotation), cone: SPOT_CONE }
      : lamp;
  }

  dispose(): void {
    this.owner.console.service(Worlds).client.lights.delete(this);
    this.owner.console.service(Particles).sources.delete(this);
    for (const source of this.sources) stop(source);
  }

  private brightness(): number {
    const { lightType, lightDuration, lightBrightness } = this.image.data;
    const { time } = this.owner.world;
    if (lightType === ShapeLightType.PulsingLight) return pulseAt(time, lightDuration);
    if (lightType === ShapeLightType.WeaponFireLight)
      return lightBrightness * (1 - (1000 * (time - this.firedAt)) / lightDuration);
    return Number(lightType !== ShapeLightType.NoLight);
  }

  /** The world pose at which a node of the image is drawn. */
  private place(node: string): Pose {
    const { owner } = this;
    const view = owner.source instanceof GameConnection ? owner.source.viewpoint : undefined;
    return this.image.placeNode(
      node,
      view?.object === owner && view.isFirstPerson ? view.pose : undefined,
      owner.renderPose,
    );
  }

  private playSound(state: number, isNews: boolean): void {
    const { stateSound, maxConcurrentSounds } = this.image.data;
    const track = stateSound[state];
    const isLoop = track?.description?.isLooping ?? false;
    stop(this.loop);
    const source =
      track && (isNews || isLoop) ? createSource(track, { position: this.owner.renderPose.position }) : undefined;
    this.loop = isLoop ? source : undefined;
    this.sources = this.sources.filter(({ isRegistered }) => isRegistered);
    if (!source) return;
    if (this.sources.length >= (maxConcurrentSounds > 0 ? maxConcurrentSounds : MAX_SOUNDS)) stop(this.sources.shift());
    this.sources.push(source);
    source.deletesWhenStopped = true;
    source.play();
  }
}

function stop(source: SFXSource | undefined): void {
  if (source?.isRegistered) source.stop();
}
