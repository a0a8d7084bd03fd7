import type { Bot } from './bot.js';

const SCRAPE_TIMEOUT_MS = 900;
export const HEADINGS = ['seconds', 'joined', 'playing', 'ping ms', 'ghosts', 'in kB/s', 'out kB/s', 'tick ms'];

interface Totals {
  readonly at: number;
  readonly received: number;
  readonly sent: number;
}

export function formatRow(cells: readonly string[]): string {
  return cells.map((cell) => cell.padStart(9)).join(' ');
}

/** The statistics of a swarm since the last report. Pings, ghosts and rates are means for one bot. */
export class Figures {
  private readonly startedAt = performance.now();
  private last: Totals = { at: this.startedAt, received: 0, sent: 0 };
  private lastTicks: { readonly seconds: number; readonly count: number } | undefined = undefined;

  constructor(private readonly metricsUrl: URL) {}

  async take(bots: readonly Bot[]): Promise<string[]> {
    const joined = bots.flatMap(({ connection }) => (connection?.isOpen ? connection : []));
    const sum = (values: readonly number[]): number => values.reduce((total, value) => total + value, 0);
    const each = (total: number, digits: number): string => (total / Math.max(joined.length, 1)).toFixed(digits);
    const { last } = this;
    const now = (this.last = {
      at: performance.now(),
      received: sum(bots.map(({ engine }) => engine.network.traffic.bytesReceived)),
      sent: sum(bots.map(({ engine }) => engine.network.traffic.bytesSent)),
    });
    return [
      ((now.at - this.startedAt) / 1000).toFixed(0),
      String(joined.length),
      String(joined.filter((connection) => connection.getControlObject()).length),
      each(sum(joined.map(({ window }) => window.roundTrip)), 0),
      each(sum(joined.map(({ ghostReceiver }) => ghostReceiver.count)), 0),
      each((now.received - last.received) / (now.at - last.at), 1),
      each((now.sent - last.sent) / (now.at - last.at), 1),
      await this.meanTick(),
    ];
  }

  /** From the server's /metrics, which a proxy may hide. */
  private async meanTick(): Promise<string> {
    const text = await fetch(this.metricsUrl, { signal: AbortSignal.timeout(SCRAPE_TIMEOUT_MS), redirect: 'error' })
      .then((response) => response.text())
      .catch(() => '');
    const read = (part: string): number =>
      Number(new RegExp(`^flywheel_tick_seconds_${part} (.+)$`, 'm').exec(text)?.[1]);
    const before = this.lastTicks;
    const now = (this.lastTicks = { seconds: read('sum'), count: read('count') });
    const mean = before ? (1000 * (now.seconds - before.seconds)) / (now.count - before.count) : NaN;
    return Number.isFinite(mean) ? mean.toFixed(2) : '-';
  }
}
