import { setTimeout as sleep } from 'node:timers/promises';
import { TICK_MS } from '../../console/sim/ticker.js';
import { folderWith } from '../support/folders.js';
import { startCrowd } from './crowd.js';
import { report } from './measure.js';

const [BOTS, MOVERS, SECONDS] = [128, 2000, 20];

const CIRCLE = (centre: string) =>
  `VectorAdd(${centre}, 8 * mCos(%angle) SPC 8 * mSin(%angle) SPC 0) SPC "0 0 1" SPC -%angle`;

/** Every bot has a player, and sees all of the others and every mover. */
const FIELD = `
  datablock PlayerData(Runner) {};
  function anywhere(%height) { return getRandom(-150, 150) SPC getRandom(-150, 150) SPC %height; }
  function GameConnection::onClientEnterGame(%client) {
    %client.setControlObject(new Player() { dataBlock = Runner; position = anywhere(1); });
  }`;

const PLAIN = `
  function circle(%turned) {
    for (%i = 0; %i < ${MOVERS}; %i++) { %angle = %turned + %i; $mover[%i].setTransform(${CIRCLE('$centre[%i]')}); }
    schedule(32, 0, circle, %turned + 0.016);
  }
  function onMissionLoaded() {
    for (%i = 0; %i < ${MOVERS}; %i++) { $mover[%i] = new SceneObject(); $centre[%i] = anywhere(5); }
    circle(0);
  }`;

const SOLID = `
  datablock StaticShapeData(Drone) {};
  function Circler::onTick(%this, %owner) { %angle = %this.angle += 0.016; %owner.setTransform(${CIRCLE('%this.centre')}); }
  function onMissionLoaded() {
    for (%i = 0; %i < ${MOVERS}; %i++)
      new StaticShape() { dataBlock = Drone; new ScriptComponent() { class = Circler; centre = anywhere(5); angle = %i; }; };
  }`;

async function measure(movers: string) {
  const folder = folderWith({
    'main.cs': `${FIELD} ${movers} createServer("field.mis");`,
    'field.mis': 'new SimGroup(MissionGroup) { new GroundPlane(); };',
  });
  const crowd = await startCrowd([folder], ['--count', String(BOTS)]);
  try {
    for (let second = 0; second < 60 && (await crowd.metrics()).flywheel_ghosts < BOTS * (MOVERS + BOTS); second++)
      await sleep(1000);
    await sleep(10_000);
    const before = await crowd.metrics();
    await sleep(1000 * SECONDS);
    const after = await crowd.metrics();
    const rise = (name: string) => after[`flywheel_${name}`] - before[`flywheel_${name}`];
    return {
      ghosts: after.flywheel_ghosts / BOTS,
      share: (1000 * rise('tick_seconds_sum')) / rise('tick_seconds_count') / TICK_MS,
      busy: (after.process_cpu_seconds_total - before.process_cpu_seconds_total) / SECONDS,
      updates: rise('ghost_updates_total') / rise('tick_seconds_count') / BOTS,
      kilobytes: rise('sent_bytes_total') / SECONDS / BOTS / 1000,
    };
  } finally {
    await crowd.stop();
  }
}

const plain = await measure(PLAIN);
report('ghosts for each of 128 bots', plain.ghosts, '', { least: MOVERS });
report('mean tick', plain.share, 'x its 32 ms', { most: 0.5 });
report("the server's whole process", plain.busy, 'x one core');
report('updates in a packet', plain.updates, '');
report('sent to each bot', plain.kilobytes, 'kB/s');
report('mean tick, with solid movers and components', (await measure(SOLID)).share, 'x its 32 ms');
