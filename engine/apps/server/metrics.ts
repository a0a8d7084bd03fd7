import { collectDefaultMetrics, Counter, Gauge, Histogram, Registry } from 'prom-client';
import { Admission } from '../../../net/session/admission.js';
import type { Engine } from '../../api/engine.js';

const TICK_BUCKETS = [0.001, 0.002, 0.004, 0.008, 0.016, 0.032, 0.064, 0.128, 0.512];

/**
 * A server's metrics, for Prometheus. Tick times are recorded as they happen; the rest is read on each scrape.
 */
export class Metrics {
  readonly registry = new Registry();

  constructor({ console, network, ticked }: Engine) {
    const { registry } = this;
    collectDefaultMetrics({ register: registry });
    const ticks = new Histogram({
      name: 'flywheel_tick_seconds',
      help: 'Time taken by a tick, with the scheduled events before it',
      buckets: TICK_BUCKETS,
      registers: [registry],
    });
    ticked.connect((milliseconds) => ticks.observe(milliseconds / 1000));

    this.addGauge('clients', 'Clients that have joined', () => network.clientGroup.getCount());
    this.addGauge('ghosts', 'Objects in scope, summed over clients', () => {
      return [...network.connections].reduce((sum, { ghostSender }) => sum + ghostSender.count, 0);
    });
    this.addCounter('ghost_updates', 'Updates of ghosts that were sent', () => network.ghosting.updatesSent);
    this.addCounter('sent_bytes', 'Bytes of game messages that were sent', () => network.traffic.bytesSent);
    this.addCounter('received_bytes', 'Bytes of game messages that arrived', () => network.traffic.bytesReceived);
    this.addCounter('peer_faults', 'Peers refused, throttled or dropped', () => console.service(Admission).faults);
  }

  private addGauge(name: string, help: string, read: () => number): void {
    const gauge: Gauge = new Gauge({ name: `flywheel_${name}`, help, registers: [], collect: () => gauge.set(read()) });
    this.registry.registerMetric(gauge);
  }

  private addCounter(name: string, help: string, read: () => number): void {
    const collect = (): void => {
      counter.reset();
      counter.inc(read());
    };
    const counter: Counter = new Counter({ name: `flywheel_${name}_total`, help, registers: [], collect });
    this.registry.registerMetric(counter);
  }
}
