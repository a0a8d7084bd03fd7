/** A small shooter for Torque's profile: a soldier, a gun with a first-person model, and one client or more. */
import { cube, dtsOf, type TestSequence } from './dts.js';
import { Session } from './engine.js';
import { SOUND_FILES, SOUNDS } from './sounds.js';
import { PROFILES } from './torque-gui.js';
import { startTorque } from './torque.js';

const EYE = 1;
const HAND = 2;

/** A sequence that keeps the eye at a height. */
function stance(name: string, height: number, more: Partial<TestSequence> = {}): TestSequence {
  const key = [0, 0, height];
  return { name, keys: 2, duration: 1, isCyclic: true, translations: { [EYE]: [key, key] }, ...more };
}

const BODY = dtsOf({
  nodes: [
    { name: 'base' },
    { name: 'eye', parent: 0, translation: [0, 0, 1.7] },
    { name: 'mount0', parent: 0, translation: [0.3, 0.2, 1.2] },
  ],
  objects: ['Body', 'Hat'].map((name) => ({ name, node: 0, meshes: [cube([-0.3, -0.3, 0, 0.3, 0.3, 2])] })),
  materials: ['base_cloth'],
  sequences: [
    stance('root', 1.7),
    stance('run', 1.7, {
      ground: [
        [0, 2.5, 0],
        [0, 5, 0],
      ],
      triggers: [
        [1, 0.25],
        [2, 0.75],
      ],
    }),
    ...['back', 'side', 'jump', 'fall', 'land', 'pistol_root', 'pistol_run'].map((name) => stance(name, 1.7)),
    stance('crouch_root', 1),
    ...['wave', 'Death1', 'death2', 'pistol_reload'].map((name) =>
      stance(name, 0.2, { isCyclic: false, duration: 0.3 }),
    ),
    {
      name: 'look',
      keys: 2,
      isBlend: true,
      translations: {
        [HAND]: [
          [0, 0, 0.5],
          [0, 0, -0.5],
        ],
      },
    },
  ],
});

function gun(nodes: Record<string, number[]>, sequences: string[]) {
  return dtsOf({
    nodes: Object.entries(nodes).map(([name, translation]) => ({ name, translation })),
    objects: [{ name: 'Gun', node: 0, meshes: [cube([-0.1, 0, -0.1, 0.1, 0.5, 0.1])] }],
    materials: ['steel'],
    sequences: sequences.map((name) => ({ name, keys: 2, duration: 1, visibilities: { 0: [1, 1] } })),
  });
}

const FILES = {
  ...SOUND_FILES,
  'art/body.dts': BODY,
  'art/gun.dts': gun({ mountPoint: [0, 0, 0], muzzlePoint: [0, 0.5, 0] }, [
    'fire',
    'fire_vis',
    'reload',
    'Crouch_reload',
  ]),
  'art/near.dts': gun({ eyeMount: [0, 0, 2], muzzlePoint: [0.1, 0.8, 1.9] }, ['fire']),
};

export const SKIRMISH = `${SOUNDS}
  function note(%text) { $notes = $notes @ ($notes $= "" ? "" : "|") @ %text; }
  function takeNotes() { %notes = $notes; $notes = ""; return %notes; }
  new GroundPlane(Floor);
  datablock PlayerData(Soldier) {
    shapeFile = "art/body.dts"; boundingBox = "0.6 0.6 2"; crouchBoundingBox = "0.6 0.6 1.2"; maxDamage = 100;
    mass = 100; runForce = 4000; sprintForce = 4000; jumpForce = 600; drag = 0; maxStepHeight = 0.3; maxForwardSpeed = 6;
    maxSprintForwardSpeed = 12; maxCrouchForwardSpeed = 2; sprintYawScale = 0.5; minImpactSpeed = 12;
    landSequenceTime = 0.3; allowImageStateAnimation = true; cameraMaxFov = 100; cameraMaxDist = 3; FootSoftSound = Beep;
  };
  datablock ProjectileData(Bullet) { lifetime = 500; };
  datablock ShapeBaseImageData(Pistol) {
    shapeFile = "art/gun.dts"; shapeFileFP = "art/near.dts"; useEyeNode = true; imageAnimPrefix = "pistol";
    lightType = WeaponFireLight; lightDuration = 200;
    stateName[0] = "Ready"; stateTransitionOnNoAmmo[0] = "Empty"; stateTransitionOnTriggerDown[0] = "Fire";
    stateTransitionOnAltTriggerDown[0] = "Bash";
    stateName[1] = "Fire"; stateFire[1] = true; stateScript[1] = "onFire"; stateTimeoutValue[1] = 0.1;
    stateTransitionOnTimeout[1] = "Ready"; stateAllowImageChange[1] = false; stateSound[1] = Ping;
    stateSequence[1] = "fire"; stateSequenceRandomFlash[1] = true;
    stateName[2] = "Empty"; stateTransitionOnAmmo[2] = "Reload";
    stateName[3] = "Reload"; stateTimeoutValue[3] = 0.25; stateTransitionOnTimeout[3] = "Ready";
    stateSequence[3] = "reload"; stateShapeSequence[3] = "reload";
    stateName[4] = "Bash"; stateTransitionOnAltTriggerUp[4] = "Ready";
  };
  function Pistol::onMount(%this, %obj, %slot) { %obj.setImageAmmo(%slot, true); }
  function Pistol::onFire(%this, %obj, %slot) {
    $shots++;
    new Projectile() {
      dataBlock = Bullet; sourceObject = %obj; initialPosition = %obj.getMuzzlePoint(%slot);
      initialVelocity = VectorScale(%obj.getMuzzleVector(%slot), 100);
    };
  }
  function Bullet::onCollision(%this, %bullet, %other) { if (%other.getClassName() $= "Player") %other.applyDamage(40); }
  function spawn(%name, %position) { return new Player(%name) { dataBlock = Soldier; position = %position; }; }`;

/** The player "Ann" stands at the origin. Her client has a canvas with the `GameTSCtrl` "View". */
export async function startSkirmish(t, serverScript = '', controls = '') {
  const server = await startTorque(t, `${SKIRMISH} ${serverScript}`, { files: FILES });
  const session = new Session(server);
  const screen = `${PROFILES} new Material() { mapTo = base_cloth; }; new Material() { mapTo = steel; };
    new GuiCanvas(Canvas); Canvas.setContent(new GameTSCtrl(View) { ${controls} });`;
  const client = await session.join(await startTorque(t, screen, { files: FILES }));
  server.eval('$client0.setControlObject(spawn(Ann, "0 0 0"));');
  await session.settle(12);
  const ghost = (name: string) => client.object(session.ghostOf(name));
  return { session, server, client, ghost };
}

/** The sequences that an instance is playing, in the order of its threads. */
export function playing({ threads, shape }): string {
  return threads
    .flatMap((thread) => (thread && shape.findSequence(thread.sequenceName) ? thread.sequenceName : []))
    .join(' ');
}
