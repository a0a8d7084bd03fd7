import { setTimeout as sleep } from 'node:timers/promises';
import { TICK_MS } from '../../console/sim/ticker.js';
import { folderWith } from '../support/folders.js';
import { startCrowd } from './crowd.js';
import { report } from './measure.js';

const [BOTS, MOVERS, SECONDS] = [128, 2000, 20];

/** Every bot has a player, and sees all of the others and every mover. A script moves each mover in every tick. */
const GAME = `
  datablock PlayerData(Runner) {};
  datablock StaticShapeData(Drone) {};
  function anywhere(%height) { return getRandom(-150, 150) SPC getRandom(-150, 150) SPC %height; }
  function GameConnection::onClientEnterGame(%client) {
    %client.setControlObject(new Player() { dataBlock = Runner; position = anywhere(1); });
  }
  function Circler::onTick(%this, %owner, %seconds) {
    %angle = %this.angle += %seconds / 2;
    %owner.setTransform(VectorAdd(%this.centre, 8 * mCos(%angle) SPC 8 * mSin(%angle) SPC 0) SPC 0 SPC 0 SPC 1 SPC -%angle);
  }
  function onMissionLoaded() {
    for (%i = 0; %i < ${MOVERS}; %i++)
      new StaticShape() { dataBlock = Drone; new ScriptComponent() { class = Circler; centre = anywhere(5); angle = %i; }; };
  }
  createServer("field.mis");`;

const folder = folderWith({ 'main.cs': GAME, 'field.mis': 'new SimGroup(MissionGroup) { new GroundPlane(); };' });
const crowd = await startCrowd([folder], ['--count', String(BOTS)]);
try {
  for (let second = 0; second < 120 && (await crowd.metrics()).flywheel_ghosts < BOTS * (MOVERS + BOTS); second++) await sleep(1000);
  await sleep(10_000);
  const before = await crowd.metrics();
  await sleep(1000 * SECONDS);
  const after = await crowd.metrics();
  const rise = (name: string) => after[name] - before[name];
  const ticks = rise('flywheel_tick_seconds_count');
  report('ghosts for each of 128 bots', after.flywheel_ghosts / BOTS, '', { least: MOVERS });
  report('mean tick', (1000 * rise('flywheel_tick_seconds_sum')) / ticks / TICK_MS, 'x its 32 ms', { most: 0.5 });
  report("the server's whole process", rise('process_cpu_seconds_total') / SECONDS, 'cores');
  report('updates in a packet', rise('flywheel_ghost_updates_total') / ticks / BOTS, '');
  report('sent to each bot', rise('flywheel_sent_bytes_total') / SECONDS / BOTS / 1000, 'kB/s');
} finally {
  await crowd.stop();
}
