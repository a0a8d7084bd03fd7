/**
 * The script call stack, and the limits on what one call from the engine may do.
 *
 * Generated code pushes a frame on entry and notes its position before each call, so a stack trace costs two stores and
 * works in every browser. It also decrements `fuel` on each call and loop iteration. The clock and the heap are checked
 * only when that counter runs out.
 */
import type { Source } from '../syntax/source.js';
import { ScriptAbort } from '../base/errors.js';
import type { Int } from '../base/plain-types.js';
import type { Value } from '../base/value.js';
import { requireStackHeadroom } from './native-stack.js';
import type { VariableTable } from './variables.js';

/** What a frame knows about the code that runs in it. */
export interface FrameOwner {
  /** Empty for the top level of a script. */
  readonly qualifiedName: string;
  readonly source: Source;
  readonly hasLocalTable: boolean;
}

/** Frames are a linked list that is reused, so calls allocate nothing. */
export class Frame {
  owner: FrameOwner | undefined = undefined;
  /** The source offset of what the frame is doing. */
  at = 0;
  locals: VariableTable | undefined = undefined;
  callee: Frame | undefined = undefined;
  readonly caller: Frame;
  readonly depth: number;

  constructor(caller?: Frame) {
    this.caller = caller ?? this;
    this.depth = caller ? caller.depth + 1 : 0;
  }
}

/** What the limits need from the platform. */
export interface Gauges {
  /** Milliseconds on a steady clock. */
  now(): number;
  /** The share of the largest possible heap that is in use, or 0 where the platform does not tell. */
  heapShare(): number;
}

/** A time limit for a part of a call, on top of the limit for the whole. */
export interface TimeBudget {
  readonly seconds: number;
  /** The script variable that sets it, for the message. */
  readonly variable: string;
}

const FIRST_RATION = 32;
const MAX_RATION = 1024;
/**
 * A ration is the fuel granted between two checks. One that lasts longer than this went on slow engine calls, so the
 * next is a single unit.
 */
const SLOW_RATION_MS = 20;
/** Building text longer than this costs fuel in proportion to its length, since it is slow and fills memory fast. */
const CHEAP_TEXT_LENGTH = 4096;
const HEAP_CHECK_INTERVAL_MS = 10;
const MAX_HEAP_SHARE = 0.7;
/** Past this many script calls, the JavaScript stack may be running out. */
const DEEP_CALL_STACK = 100;
const HEADROOM_CHECK_INTERVAL = 8;
const TRACE_HEAD = 12;
const TRACE_TAIL = 4;

/** @service */
export class CallStack {
  /**
   * How long one call from the engine may take, in seconds. 0 lifts the limit.
   * @script $Con::maxCallSeconds
   */
  maxSeconds: number = 30;

  /** The most objects that a script may add during one call from the engine. @script $Con::maxNewObjects */
  maxNewObjects: Int = 2_000_000;

  /** The most characters that a string may hold. @script $Con::maxStringLength */
  maxTextLength: Int = 2 ** 26;

  /**
   * The most scheduled events that may be waiting, and the most pairs that an `ArrayObject` may hold.
   * @script $Con::maxListLength
   */
  maxListLength: Int = 4_000_000;

  top = new Frame();
  fuel = FIRST_RATION;
  /** Set from a limit being hit until the outermost call has ended. No script starts meanwhile. */
  isAborting = false;
  /** The net number of objects added during this call from the engine. */
  objectsAdded = 0;
  /** The latest long concatenation. The library computes its length and word count from its parts. */
  lastJoin = { result: '', first: '', middle: '', last: '' };

  private readonly root = this.top;
  private depthLimit = 2000;

  private startedAt: number | undefined = undefined;
  private ration = FIRST_RATION;
  private refueledAt = 0;
  private nextHeapCheck = 0;
  private heapShareAtStart: number | undefined = undefined;
  private budget: (TimeBudget & { startedAt: number }) | undefined = undefined;
  private readonly abortListeners = new Set<() => void>();

  constructor(private readonly gauges: Gauges) {}

  /**
   * How deep script calls may nest. The JavaScript stack sets a limit of its own, at several thousand.
   * @script $Con::maxCallDepth
   */
  get maxDepth(): Int {
    return this.depthLimit;
  }

  set maxDepth(depth: Int) {
    // Below this, no script could run to raise the limit again.
    this.depthLimit = Math.max(depth, 8);
    this.top.callee = undefined;
  }

  get isIdle(): boolean {
    return this.top === this.root;
  }

  get isDeep(): boolean {
    return this.top.depth > DEEP_CALL_STACK;
  }

  enter(owner: FrameOwner): Frame {
    if (--this.fuel < 0) this.refuel(this.top.at);
    const frame = this.top.callee ?? this.grow();
    frame.owner = owner;
    return (this.top = frame);
  }

  leave(frame: Frame, result: Value): Value {
    this.top = frame.caller;
    return result;
  }

  /** Resets the limits for the next call from the engine. */
  reset(): void {
    this.isAborting = false;
    this.fuel = this.ration = FIRST_RATION;
    this.objectsAdded = 0;
    this.startedAt = this.heapShareAtStart = undefined;
    if (this.abortListeners.size > 0) this.abortListeners.clear();
  }

  /** Calls the listener if the present call from the engine is stopped. */
  onAbort(listener: () => void): void {
    this.abortListeners.add(listener);
  }

  /** Drops the frames above `frame`, and makes those that remain stop as soon as they get control. */
  abortTo(frame: Frame): void {
    this.top = frame;
    // `grow` checks the JavaScript stack, so the next deep recursion must go through it again.
    frame.callee = undefined;
    this.isAborting = true;
    this.fuel = -1;
    // If a listener overflows the stack, it is called again further out.
    for (const listener of this.abortListeners) {
      listener();
      this.abortListeners.delete(listener);
    }
  }

  /** Engine code that may have called a script calls this before it returns to another. */
  resumeAbort(): void {
    if (this.isAborting && !this.isIdle) throw new ScriptAbort();
  }

  refuel(at: number): void {
    this.top.at = at;
    this.resumeAbort();
    const now = this.gauges.now();
    const wasSlow = this.startedAt !== undefined && now - this.refueledAt > SLOW_RATION_MS;
    this.fuel = this.ration = wasSlow ? 1 : Math.min(2 * this.ration, MAX_RATION);
    this.refueledAt = now;
    this.startedAt ??= now;
    if (this.maxSeconds > 0 && now - this.startedAt > this.maxSeconds * 1000) {
      throw new ScriptAbort(`the script ran for more than ${this.maxSeconds} s ($Con::maxCallSeconds)`);
    }
    const { budget } = this;
    if (budget && now - budget.startedAt > budget.seconds * 1000)
      throw new ScriptAbort(`the script ran for more than ${budget.seconds} s (${budget.variable})`);
    if (now >= this.nextHeapCheck) this.checkHeap(now);
  }

  /** Runs work that calls scripts. Returns how many milliseconds of the budget it used. */
  withBudget(budget: TimeBudget, work: () => void): number {
    const outer = this.budget;
    const inner = (this.budget = { ...budget, startedAt: this.gauges.now() });
    try {
      work();
    } finally {
      this.budget = outer;
    }
    return this.gauges.now() - inner.startedAt;
  }

  /** Runs work, such as loading a mission, whose time counts against the whole call but not against a budget. */
  outsideBudget<Result>(work: () => Result): Result {
    const { budget } = this;
    if (!budget) return work();
    const used = this.gauges.now() - budget.startedAt;
    this.budget = undefined;
    try {
      return work();
    } finally {
      budget.startedAt = this.gauges.now() - used;
      this.budget = budget;
    }
  }

  /** Runs engine work, such as loading a file, whose time does not count against the running script. */
  uncounted<Result>(work: () => Result): Result {
    const { startedAt } = this;
    if (startedAt === undefined) return this.outsideBudget(work);
    const used = this.gauges.now() - startedAt;
    try {
      return this.outsideBudget(work);
    } finally {
      this.startedAt = this.gauges.now() - used;
    }
  }

  /** `first + middle + last`, if that is within the limit. */
  joinText(first: string, middle: string, last: string, at: number): string {
    const result = first + middle + last;
    if (result.length > CHEAP_TEXT_LENGTH) this.lastJoin = { result, first, middle, last };
    return this.fitText(result, at);
  }

  /** Returns text that a script has built, or stops the script if the text is over the limit. */
  fitText(text: string, at: number): string {
    if (text.length > CHEAP_TEXT_LENGTH || text.length > this.maxTextLength) {
      this.top.at = at;
      this.reserveText(text.length);
    }
    return text;
  }

  /** Called before text of that length is built. */
  reserveText(length: number): void {
    if (length > this.maxTextLength) {
      throw new ScriptAbort(`a string grew past ${this.maxTextLength} characters ($Con::maxStringLength)`);
    }
    this.fuel -= (length / CHEAP_TEXT_LENGTH) | 0;
  }

  /** `reserveText`, for use as a callback. */
  readonly checkLength = (length: number): void => this.reserveText(length);

  /** Called before a list grows to that length. */
  reserveEntries(length: number): void {
    if (length > this.maxListLength) {
      throw new ScriptAbort(`a list grew past ${this.maxListLength} entries ($Con::maxListLength)`);
    }
  }

  /** Called before a script adds an object. */
  reserveObject(): void {
    if (this.objectsAdded >= this.maxNewObjects && !this.isIdle) {
      throw new ScriptAbort(`the script added more than ${this.maxNewObjects} objects ($Con::maxNewObjects)`);
    }
  }

  /** "file:line:column" of the running script. */
  location(): string | undefined {
    return this.top.owner?.source.describe(this.top.at);
  }

  /** One line a frame, innermost first. The middle of a deep stack is left out. */
  trace(): string[] {
    const lines: string[] = [];
    const omitted = this.top.depth - TRACE_HEAD - TRACE_TAIL;
    for (let frame = this.top; frame.owner; frame = frame.caller) {
      const { qualifiedName, source } = frame.owner;
      if (omitted > 1 && frame.depth > TRACE_TAIL && frame.depth <= TRACE_TAIL + omitted) {
        if (frame.depth === TRACE_TAIL + 1) lines.push(`... ${omitted} more calls`);
      } else {
        lines.push(
          qualifiedName ? `at ${qualifiedName} (${source.describe(frame.at)})` : `at ${source.describe(frame.at)}`,
        );
      }
    }
    return lines;
  }

  private grow(): Frame {
    if (this.top.depth >= this.depthLimit) {
      throw new ScriptAbort(`calls are nested more than ${this.depthLimit} deep ($Con::maxCallDepth)`);
    }
    if (this.isDeep && this.top.depth % HEADROOM_CHECK_INTERVAL === 0) requireStackHeadroom();
    return (this.top.callee = new Frame(this.top));
  }

  /** The last line of defence against a script that accumulates variables, fields or anything else without a limit. */
  private checkHeap(now: number): void {
    this.nextHeapCheck = now + HEAP_CHECK_INTERVAL_MS;
    const share = this.gauges.heapShare();
    this.heapShareAtStart ??= share;
    if (share > MAX_HEAP_SHARE && share > this.heapShareAtStart + 0.01) {
      throw new ScriptAbort('the script is about to use up all memory');
    }
  }
}
