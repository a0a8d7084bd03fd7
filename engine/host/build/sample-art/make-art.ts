/** The sample games' models, pictures and sounds. They are made at build time, so the repository holds no binaries. */
import { mkdirSync, rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { cloudPicture, crosshairPicture, latticePicture, puffPicture, tilePicture } from './pictures.js';
import { buildBall, buildBlaster, buildCrate, buildGem, buildGlow, buildPad } from './props.js';
import { buildRobot } from './robot.js';
import { SOUNDS, synthesize } from './sounds.js';

type Makers = Readonly<Record<string, () => Uint8Array | { toGlb(): Promise<Uint8Array> }>>;

const COMMON: Makers = {
  'robot.glb': buildRobot,
  'crate.glb': buildCrate,
  'tiles.png': tilePicture,
  'puff.png': puffPicture,
};

/** By the folder that has them as its "art". */
const ART: Readonly<Record<string, Makers>> = {
  arena: {
    ...COMMON,
    ...{ 'blaster.glb': buildBlaster, 'glow.glb': buildGlow, 'gem.glb': buildGem, 'pad.glb': buildPad },
    'crosshair.png': crosshairPicture,
    ...Object.fromEntries(
      Object.entries(SOUNDS).map(([name, recipe]) => [`${name}.wav`, (): Uint8Array => synthesize(recipe)]),
    ),
  },
  showcase: { ...COMMON, 'ball.glb': buildBall, 'lattice.png': latticePicture, 'clouds.png': cloudPicture },
};

export async function makeArt(root: string): Promise<void> {
  for (const [game, makers] of Object.entries(ART)) {
    const folder = join(root, game, 'art');
    rmSync(folder, { recursive: true, force: true });
    mkdirSync(folder, { recursive: true });
    for (const [file, make] of Object.entries(makers)) {
      const made = make();
      writeFileSync(join(folder, file), made instanceof Uint8Array ? made : await made.toGlb());
    }
  }
}
