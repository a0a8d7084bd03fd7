import type { ScriptConsole } from '../../../../console/script-console.js';
import { MainLoop } from '../../../kernel/main-loop.js';
import { AdminLink } from './admin-link.js';
import { LagIcon } from './lag-icon.js';
import { NetStats } from './net-stats.js';
import { SceneLighting } from './scene-lighting.js';

export function setUpNetwork(console: ScriptConsole): void {
  const { tick } = console.service(MainLoop);
  const services = [
    console.service(SceneLighting),
    console.service(LagIcon),
    console.service(AdminLink),
    console.service(NetStats),
  ];
  for (const service of services) tick.add('late tick', () => service.processTick());
}
