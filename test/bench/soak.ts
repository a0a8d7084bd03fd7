/** Ten minutes of the sample game, with bots that join, shoot and leave. */
import { join } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { folderWith } from '../support/folders.js';
import { startCrowd } from './crowd.js';
import { median, report } from './measure.js';

const RESTLESS = `
  package Restless {
    function GameConnection::initialControlSet(%this) {
      Parent::initialControlSet(%this);
      $mvTriggerCount0 = 1;
      schedule(getRandom(1000, 9000), 0, rejoin);
    }
  };
  function rejoin() { ServerConnection.delete(); joinAsBot(); }
  activatePackage(Restless);`;
/** Collects garbage regularly, so that it does not count as heap growth. */
const COLLECTING = 'NODE_OPTIONS=--expose-gc --import=data:text/javascript,setInterval(gc,2000).unref()';

const crowd = await startCrowd(
  [COLLECTING],
  ['--count', '24', '--script', join(folderWith({ 'bot.cs': RESTLESS }), 'bot.cs')],
);
try {
  const minutes = [];
  while (minutes.length < 10) {
    const samples = [];
    while (samples.length < 60) samples.push(await sleep(1000).then(crowd.metrics));
    minutes.push({
      heap: Math.min(...samples.map((sample) => sample.nodejs_heap_size_used_bytes)),
      resident: median(samples.map((sample) => sample.process_resident_memory_bytes)),
    });
  }
  report('joins', crowd.server.output.stdout.split(' joined from ').length - 1, '', { least: 1000 });
  report('heap in the tenth minute', minutes[9].heap / minutes[2].heap, 'x that in the third', { most: 1.1 });
  report('resident memory in the tenth minute', minutes[9].resident / minutes[2].resident, 'x that in the third', {
    most: 1.1,
  });
} finally {
  await crowd.stop();
}
