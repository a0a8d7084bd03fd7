/** The sample game's models, pictures and sounds. They are made at build time, so the repository holds no binaries. */
import { mkdirSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { crosshairPicture, tilePicture } from './pictures.js';
import { buildBlaster, buildCrate, buildGem, buildGlow, buildPad } from './props.js';
import { buildRobot } from './robot.js';
import { SOUNDS, synthesize } from './sounds.js';

const MODELS = {
  robot: buildRobot,
  crate: buildCrate,
  blaster: buildBlaster,
  glow: buildGlow,
  gem: buildGem,
  pad: buildPad,
};
const PICTURES = { tiles: tilePicture, crosshair: crosshairPicture };

export async function makeArt(folder: string): Promise<void> {
  mkdirSync(folder, { recursive: true });
  for (const [name, build] of Object.entries(MODELS)) writeFileSync(join(folder, `${name}.glb`), await build().toGlb());
  for (const [name, draw] of Object.entries(PICTURES)) writeFileSync(join(folder, `${name}.png`), draw());
  for (const [name, recipe] of Object.entries(SOUNDS)) writeFileSync(join(folder, `${name}.wav`), synthesize(recipe));
}
