import { Subsystem } from './subsystem.js';

/** Channels from 0 to 255. */
type Bytes = readonly [red: number, green: number, blue: number, alpha: number];

/** The topic of the feature that supplies the names. */
export const COLOR_NAMES = 'color names';

/** The names that every colour field and argument takes in place of numbers. A feature supplies them. */
export class NamedColors extends Subsystem {
  private readonly byName = new Map<string, Bytes>();

  add(name: string, color: Bytes): void {
    this.byName.set(name.toLowerCase(), color);
  }

  find(name: string): Bytes | undefined {
    this.console.demands.emit(COLOR_NAMES);
    return this.byName.get(name.toLowerCase());
  }
}
