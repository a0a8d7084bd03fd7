import { getBoxCenter } from '../../../console/math/geometry.js';
import { Subsystem } from '../../../console/runtime/subsystem.js';
import { PROFILES, type Texture } from '../../../gfx/device/texture.js';
import { layerOf, PLAIN_LOOK, type Layer, type Surface } from '../../../gfx/materials/surface.js';
import { Mesh } from '../../../gfx/scene/mesh.js';
import type { RenderList } from '../../../gfx/scene/render-list.js';
import { PassOrder, type Frame, type PassPlan, type ScenePass } from '../../../gfx/scene/scene-pass.js';
import { SceneRenderer } from '../../../gfx/scene/scene-renderer.js';
import { Textures } from '../../../gfx/textures/textures.js';
import type { Matrix } from '../../../gfx/scene/view.js';
import type { ImposterData } from '../../assets/shape-data.js';
import { Shapes, type ImposterPainter, type ImposterSubject } from '../../assets/shapes.js';
import { canCapture, capture, type Channel } from './capture.js';
import { IMPOSTER_MIXINS } from './shaders.js';
import { ImposterViews } from './views.js';

/** Torque's alpha test threshold, from 0 to 255. It is low because mipmaps thin out foliage. */
const ALPHA_REF = 84;
/** The limit for one detail level. Each skin needs a variant, and each edit of a material leaves an old one. */
const MAX_VARIANTS = 16;
const MIXINS = { path: 'flywheel/imposter.glsl', text: IMPOSTER_MIXINS };

interface Pictures {
  readonly square: Mesh;
  readonly textures: readonly Texture[];
  /** Without and with a shadow. */
  readonly surfaces: readonly [Surface, Surface];
}

interface Imposter {
  readonly subject: ImposterSubject;
  pictures: Pictures | undefined;
}

/**
 * Draws distant models as single billboards, whose images are rendered on first use.
 * @service
 */
export class Imposters extends Subsystem implements ImposterPainter {
  private readonly byLevel = new Map<Readonly<ImposterData>, Imposter[]>();
  private readonly waiting = new Set<Imposter>();
  /** The value of `canShadow` that retained render lists were built with. */
  private castsShadows = true;
  private readonly pass: ScenePass = {
    name: 'imposters',
    order: PassOrder.Environment - 1,
    plan: ({ isMain }): PassPlan | undefined => (isMain && this.nextDue() ? { targets: 'own' } : undefined),
    execute: (frame): void => this.captureNext(frame),
    trim: (): void => this.tsUpdateImposterImages(true),
  };

  /** Whether imposters cast shadows. @script $pref::imposter::canShadow */
  canShadow: boolean = true;

  /** Runs before each frame is drawn. */
  applyPreference(): void {
    if (this.castsShadows === this.canShadow) return;
    this.castsShadows = this.canShadow;
    this.console.service(Shapes).revision++;
  }

  /** With true, renders all imposter images again. Outdated images are updated automatically in any case. @script */
  tsUpdateImposterImages(forceUpdate: boolean = false): void {
    if (forceUpdate) for (const level of this.byLevel.keys()) this.forget(level);
  }

  submit(list: RenderList, subject: ImposterSubject, placement: Matrix, opacity: number): boolean {
    if (subject.shape.radius === 0) return false;
    const { pictures } = this.find(subject) ?? this.request(subject);
    if (pictures) list.add(pictures.square, pictures.surfaces[this.canShadow ? 1 : 0], placement, { opacity });
    return pictures !== undefined;
  }

  private find({ settings, surfaces }: ImposterSubject): Imposter | undefined {
    const isSame = ({ subject }: Imposter): boolean => subject.surfaces.every((each, at) => each === surfaces[at]);
    return this.byLevel.get(settings)?.find(isSame);
  }

  private request(subject: ImposterSubject): Imposter {
    const { settings, parts } = subject;
    const imposter = { subject, pictures: undefined };
    const variants = this.byLevel.get(settings) ?? [];
    // A shape's meshes are disposed with it.
    if (variants.length === 0) parts[0]?.mesh.onDispose(() => this.forget(settings));
    this.byLevel.set(settings, variants);
    if (variants.push(imposter) > MAX_VARIANTS) for (const oldest of variants.splice(0, 1)) this.free(oldest);
    this.waiting.add(imposter);
    this.console.service(SceneRenderer).passes.add(this.pass);
    return imposter;
  }

  private nextDue(): Imposter | undefined {
    return [...this.waiting].find(({ subject }) => canCapture(subject));
  }

  /** Captures one imposter per frame, since reading images back stalls the GPU. */
  private captureNext(frame: Frame): void {
    const imposter = this.nextDue();
    if (!imposter) return;
    const { subject } = imposter;
    const textures = this.console.service(Textures);
    const views = new ImposterViews(subject.settings);
    const take = (channel: Channel): Texture =>
      textures.device.createTexture(
        `(imposter ${channel})`,
        PROFILES.gui,
        capture(frame, textures, subject, views, channel),
      );
    imposter.pictures = createPictures(subject, views, take('colors'), take('normals'));
    this.waiting.delete(imposter);
    this.console.service(Shapes).revision++;
  }

  private forget(level: Readonly<ImposterData>): void {
    for (const imposter of this.byLevel.get(level) ?? []) this.free(imposter);
    this.byLevel.delete(level);
  }

  private free(imposter: Imposter): void {
    const { square, textures = [] } = imposter.pictures ?? {};
    for (const resource of [square, ...textures]) resource?.dispose();
    this.waiting.delete(imposter);
    this.console.service(Shapes).revision++;
  }
}

function createPictures(
  { shape: { bounds, radius } }: ImposterSubject,
  views: ImposterViews,
  diffuseMap: Texture,
  normalMap: Texture,
): Pictures {
  const [x, y, z] = getBoxCenter(bounds);
  // The shader places the corners. These positions give the mesh the bounds by which it is culled and sorted.
  const square = new Mesh({
    positions: Float32Array.from(
      [-1, 1].flatMap((down) => [-1, 1].flatMap((right) => [x + right * radius, y, z - down * radius])),
    ),
    uvs: Float32Array.of(0, 0, 1, 0, 0, 1, 1, 1),
    indices: Uint32Array.of(0, 2, 1, 1, 2, 3),
  });
  const lit = layerOf({
    ...PLAIN_LOOK,
    maps: { diffuseMap },
    diffuseColor: [1, 1, 1, 1],
    roughness: 1,
    isDoubleSided: true,
    alphaRef: ALPHA_REF,
  });
  const placement = {
    normalMap,
    imposterSphere: [x, y, z, radius],
    imposterViews: [views.equatorSteps, views.polarSteps, views.ringAngle, views.poleElevation],
    imposterGrid: [views.columns, views.rows],
  };
  const layer: Layer = {
    recipe: { ...lit.recipe, name: 'imposter', mixinFile: MIXINS.path, generated: MIXINS },
    state: lit.state,
    uniforms: [placement, ...lit.uniforms],
  };
  const surfaceOf = (castsShadows: boolean): Surface => ({ layers: [layer], isTranslucent: false, castsShadows });
  return { square, textures: [diffuseMap, normalMap], surfaces: [surfaceOf(false), surfaceOf(true)] };
}
