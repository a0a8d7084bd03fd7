/** Everything that exists only for Torque's own core scripts. */
import { StandIns } from '../../../console/sim/stand-ins.js';
import type { BootProfile } from '../../kernel/boot-profile.js';
import type { Feature } from '../../kernel/feature.js';
import { feature as collada } from '../collada/feature.js';
import { feature as particles } from '../particles/feature.js';
import { feature as shapeConstructor } from '../shape-constructor/feature.js';
import { feature as sound } from '../sound/feature.js';
import { feature as terrain } from '../terrain/feature.js';
import { setUpArt } from './art/setup.js';
import { bindings } from './bindings.generated.js';
import { setUpGameplay } from './game/setup.js';
import { setUpGui } from './gui/setup.js';
import { INSTALLED_FILES } from './installed-files.js';
import { setUpLibrary } from './library/setup.js';
import { setUpNetwork } from './net/setup.js';
import { setUpRendering } from './render/setup.js';
import { standInForAnything } from './stand-ins.js';
import { runMainScript } from './start.js';
import { setUpTerrain } from './terrain/setup.js';

export const feature: Feature = {
  name: 'torque-boot',
  bindings,
  needs: [collada, particles, shapeConstructor, sound, terrain],
  install(console) {
    console.service(StandIns).factory = standInForAnything;
    console.namespaces.reportUnknownOnce();
    for (const setUp of [setUpLibrary, setUpArt, setUpRendering, setUpGui, setUpTerrain, setUpGameplay, setUpNetwork])
      setUp(console);
  },
};

export const bootProfile: BootProfile = {
  name: 'torque',
  features: [feature],
  files: INSTALLED_FILES,
  start: runMainScript,
};
