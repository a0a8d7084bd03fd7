import * as vec3 from '../../console/math/vec3.js';
import type { Vec3 } from '../../console/runtime/script-types.js';
import type { GfxDevice } from '../device/device.js';
import { FloatList } from '../device/float-list.js';
import type { Lamp, Probe } from '../scene/lighting.js';
import { PassOrder, type Frame, type PassPlan, type ScenePass } from '../scene/scene-pass.js';
import { LIGHT_DATA_WIDTH } from '../shaders/glsl/lamps.js';
import { DataTexture } from '../textures/data-texture.js';
import { Clusters, type Sphere } from './clusters.js';
import { spreadOf, type LampShadows } from './lamp-shadows.js';

/** If more lamps are in view, only the nearest are used. */
const MAX_LAMPS = 1024;
const EVEN_FALLOFF = [0.5, 0.5];
const GRID: Vec3 = [24, 16, 12];

/** Packs a frame's light data into one texture for the shaders: lamps, probes, cluster cells and the cells' lists. */
export class LightPass implements ScenePass {
  readonly name = 'lights';
  readonly order = PassOrder.Lights;
  private readonly data = new FloatList();
  private readonly clusters = new Clusters();
  private readonly texture: DataTexture;
  /** The first probe texel, the number of probes, and the first cell texel. */
  private readonly layout: Vec3 = [0, 0, 0];
  /** Stays set after the first lamp, so that a brief flash does not recompile shaders. */
  private hasLamps = false;

  constructor(
    device: GfxDevice,
    private readonly shadows: LampShadows,
  ) {
    this.texture = new DataTexture(device, '(lights)', LIGHT_DATA_WIDTH);
  }

  plan({ list }: Frame): PassPlan | undefined {
    this.hasLamps ||= list.lamps.length > 0;
    if (!this.hasLamps && list.probes.length === 0) return undefined;
    const uniforms = { lightData: this.texture, lightLayout: this.layout, clusterGrid: this.clusters.grid };
    return { targets: 'own', defines: this.hasLamps ? ['LAMPS'] : [], uniforms };
  }

  execute({ list, view, quality }: Frame): void {
    const { data } = this;
    const rangeOf = ({ position }: Lamp): number => vec3.distance(position, view.position);
    const lamps =
      list.lamps.length > MAX_LAMPS
        ? list.lamps.toSorted((a, b) => rangeOf(a) - rangeOf(b)).slice(0, MAX_LAMPS)
        : list.lamps;
    const volumeOf = ({ halfSize: [x, y, z] }: Probe): number => x * y * z;
    data.length = 0;
    for (const lamp of lamps) this.writeLamp(lamp);
    const firstProbe = data.length / 4;
    for (const probe of list.probes.toSorted((a, b) => volumeOf(a) - volumeOf(b))) this.writeProbe(probe);
    Object.assign(this.layout, [firstProbe, list.probes.length, data.length / 4]);
    this.clusters.write(data, view, lamps.map(boundsOf), quality.clustersLights && lamps.length > 0 ? GRID : [1, 1, 1]);
    this.texture.upload(data);
  }

  trim(): void {
    this.texture.trim();
    this.hasLamps = false;
  }

  private writeLamp(lamp: Lamp): void {
    const { position, radius, color, direction = [0, 1, 0], cone, sourceRadius = 0, sourceLength = 0 } = lamp;
    const [inner, outer] = cone ? [Math.cos(cone[0]), Math.cos(cone[1])] : [0, 0];
    const coneScale = cone ? 1 / Math.max(inner - outer, 1e-4) : 0;
    this.data.append([
      ...[...position, radius],
      ...[color[0], color[1], color[2], this.shadows.chosen.indexOf(lamp)],
      ...[...direction, sourceLength / 2],
      ...[coneScale, cone ? -outer * coneScale : 1, sourceRadius, spreadOf(lamp)],
      ...[...(lamp.falloff ?? EVEN_FALLOFF), 0, 0],
    ]);
  }

  private writeProbe({ position, isSphere, rotation, halfSize, slot, blendDistance, brightness }: Probe): void {
    const axes = halfSize.flatMap((half, axis) => [...vec3.rotate([0, 0, 0].with(axis, 1) as Vec3, rotation), half]);
    this.data.append([...position, Number(isSphere), ...axes, slot, blendDistance, brightness, 0]);
  }
}

/** A lamp's bounding sphere. A narrow cone fits in a much smaller sphere than the lamp's radius. */
function boundsOf({ position, radius, direction, cone, sourceLength = 0 }: Lamp): Sphere {
  if (!cone || !direction || cone[1] > 1) return { center: position, radius: radius + sourceLength / 2 };
  const half = radius / (2 * Math.cos(cone[1]));
  return { center: vec3.addScaled(position, direction, half), radius: half };
}
