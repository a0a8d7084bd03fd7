/** Measures a page's real audio output. It runs on the audio thread, so it misses nothing if the page stalls. */
import type { Page } from 'playwright-core';

/** Posts each channel's peak for every 1024 samples. */
const METER = `registerProcessor('meter', class extends AudioWorkletProcessor {
  peaks = [0, 0];
  blocks = 0;
  process([channels]) {
    channels.forEach((samples, ear) => (this.peaks[ear] = Math.max(this.peaks[ear], ...samples.map(Math.abs))));
    if (++this.blocks % 8 === 0) this.port.postMessage(this.peaks.splice(0, 2, 0, 0));
    return true;
  }
});`;

const LISTEN = `(async () => {
  const { output } = flywheel.platform.sfx;
  const { context } = output;
  const stereo = { channelCount: 2, channelCountMode: 'explicit' };
  await context.audioWorklet.addModule('data:text/javascript,' + encodeURIComponent(${JSON.stringify(METER)}));
  const meter = output.connect(new AudioWorkletNode(context, 'meter', { ...stereo, numberOfOutputs: 0 }));
  const splitter = output.connect(new GainNode(context, stereo)).connect(new ChannelSplitterNode(context, { numberOfOutputs: 2 }));
  const analyser = splitter.connect(new AnalyserNode(context, { fftSize: 4096 }), 0);
  const peaks = [];
  meter.port.onmessage = ({ data }) => peaks.push(data);

  /** The levels of the blocks before the index "end". */
  const levels = (blocks, end = peaks.length) =>
    [0, 1].map((ear) => Math.max(0, ...peaks.slice(Math.max(end - blocks, 0), end).map((pair) => pair[ear])));
  const frame = () => new Promise(requestAnimationFrame);
  window.ears = {
    levels,
    pitch() {
      const wave = new Float32Array(4096);
      analyser.getFloatTimeDomainData(wave);
      const rises = [...wave.keys()].filter((at) => wave[at - 1] < -1e-3 && wave[at] >= -1e-3);
      const periods = rises.slice(1).map((at, index) => at - rises[index]).sort((a, b) => a - b);
      return context.sampleRate / periods[periods.length >> 1];
    },
    async wait(seconds) {
      for (let count = 0; count < 3; count++) await frame();
      for (const end = peaks.length + (seconds * context.sampleRate) / 1024; peaks.length < end; ) await frame();
    },
    async until(test) {
      for (let end = peaks.length + 1; ; end++) {
        while (end > peaks.length) await frame();
        if (test(levels(32, end))) return levels(32, end);
      }
    },
  };
  await context.resume();
})()`;

/** Reports levels as each channel's peak over 0.7 s. */
export async function listenTo(page: Page) {
  await page.evaluate(LISTEN);
  return {
    after: (seconds: number): Promise<number[]> => page.evaluate(`ears.wait(${seconds}).then(() => ears.levels(32))`),
    /** The levels and frequency of a tone, once it has settled. */
    steady: (): Promise<{ levels: number[]; hertz: number }> =>
      page.evaluate('ears.wait(0.4).then(() => ({ levels: ears.levels(8), hertz: ears.pitch() }))'),
    /** The first levels from now on that meet a condition on `left` and `right`. */
    until: (condition: string): Promise<number[]> => page.evaluate(`ears.until(([left, right]) => ${condition})`),
  };
}
