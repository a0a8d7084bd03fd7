import type { ScriptConsole } from '../../../../console/script-console.js';
import { AdminLink } from './admin-link.js';
import { LagIcon } from './lag-icon.js';
import { NetStats } from './net-stats.js';
import { SceneLighting } from './scene-lighting.js';

export function setUpNetwork(console: ScriptConsole): void {
  console.ticker.add(console.service(SceneLighting));
  console.ticker.add(console.service(LagIcon));
  console.ticker.add(console.service(AdminLink));
  console.ticker.add(console.service(NetStats));
}
