import { FIELD_DELIMITERS, getUnit, RECORD_DELIMITERS, WORD_DELIMITERS } from '../../../console/base/units.js';
import { Subsystem } from '../../../console/runtime/subsystem.js';

interface ListReader {
  read(text: string, index: number): string;
}

function readerOf(delimiters: string): ListReader {
  return { read: (text, index) => getUnit(text, index, delimiters) };
}

/** In version 0.1, the service behind `getWord`, `getField` and `getRecord`. The engine no longer uses it. */
export class ListReaders extends Subsystem {
  readonly words = readerOf(WORD_DELIMITERS);
  readonly fields = readerOf(FIELD_DELIMITERS);
  readonly records = readerOf(RECORD_DELIMITERS);
}
