/** The sample games' models, pictures and sounds. They are made at build time, so the repository holds no binaries. */
import { mkdirSync, rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { groundPicture, heightPicture, layerPicture } from './highlands.js';
import type { ModelBuilder } from './model-builder.js';
import { composeMusic } from './music.js';
import { cloudPicture, crosshairPicture, latticePicture, puffPicture, tilePicture } from './pictures.js';
import { buildAmmo, buildBall, buildCrate, buildFlag, buildGlow, buildMedkit, buildPad } from './props.js';
import { buildRobot } from './robot.js';
import { SOUNDS, synthesize } from './sounds.js';
import { buildWeapon, LAUNCHER, RAILGUN, RIFLE } from './weapons.js';

type Files = Readonly<Record<string, Uint8Array | ModelBuilder>>;

/** The files to write, by the folder whose "art" subfolder gets them. */
function listArt(): Readonly<Record<string, Files>> {
  const common = {
    'robot.glb': buildRobot(),
    'crate.glb': buildCrate(),
    'tiles.png': tilePicture(),
    'puff.png': puffPicture(),
    'clouds.png': cloudPicture(),
  };
  return {
    arena: {
      ...common,
      'rifle.glb': buildWeapon(RIFLE),
      'launcher.glb': buildWeapon(LAUNCHER),
      'glow.glb': buildGlow(),
      'medkit.glb': buildMedkit(),
      'ammo.glb': buildAmmo(),
      'pad.glb': buildPad(),
      'highlands.png': heightPicture(),
      'highlands-paint.png': layerPicture(),
      'grass.png': groundPicture(0.36, 0.5, 0.22),
      'rock.png': groundPicture(0.47, 0.46, 0.45),
      'soil.png': groundPicture(0.58, 0.5, 0.38),
      'crosshair.png': crosshairPicture(),
      'music.wav': composeMusic(),
      ...Object.fromEntries(Object.entries(SOUNDS).map(([name, recipe]) => [`${name}.wav`, synthesize(recipe)])),
    },
    'arena/mods/railgun': {
      'railgun.glb': buildWeapon(RAILGUN),
      'zap.wav': synthesize({ seconds: 0.6, pitch: (progress) => 100 + 2400 * (1 - progress) ** 4, noise: 0.2 }),
    },
    'arena/mods/ctf': { 'flag.glb': buildFlag() },
    showcase: { ...common, 'ball.glb': buildBall(), 'lattice.png': latticePicture() },
  };
}

export async function makeArt(root: string): Promise<void> {
  for (const [game, files] of Object.entries(listArt())) {
    const folder = join(root, game, 'art');
    rmSync(folder, { recursive: true, force: true });
    mkdirSync(folder, { recursive: true });
    for (const [name, made] of Object.entries(files))
      writeFileSync(join(folder, name), made instanceof Uint8Array ? made : await made.toGlb());
  }
}
