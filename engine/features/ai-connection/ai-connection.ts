import type { Int } from '../../../console/runtime/script-types.js';
import type { ScriptConsole } from '../../../console/script-console.js';
import { GameConnection } from '../../game/connection/game-connection.js';
import { NO_MOVE, quantizeAxis, TRIGGER_COUNT, type Move } from '../../game/control/move.js';
import type { ShapeBase } from '../../game/shapes/shape-base.js';
import { RADIANS_PER_STEP, toSteps } from '../../math/angles.js';
import type { Finite } from '../../math/field-types.js';
import { checkRange } from '../../math/limits.js';

const AXES = ['x', 'y', 'z'] as const;
const ANGLES = ['yaw', 'pitch'] as const;

/** A client without a network connection. It repeats the same move each tick, until a script changes it. @script */
export class AIConnection extends GameConnection {
  override isToClient = true;
  protected move = NO_MOVE;

  override get address(): string {
    return 'ai:local';
  }

  override onAdd(): void {
    super.onAdd();
    this.openWithoutPeer();
  }

  /** Sets one component of the move: "x", "y" or "z" from -1 to 1, or "yaw" or "pitch" in radians per tick. @script */
  setMove(part: string, value: Finite): void {
    const key = this.findPart(part);
    if (key)
      this.move = { ...this.move, [key]: key === 'yaw' || key === 'pitch' ? toSteps(value) : quantizeAxis(value) };
  }

  /** Returns one component of the move: "x", "y", "z", "yaw" or "pitch". @script */
  getMove(part: string): number {
    const key = this.findPart(part);
    return key ? this.move[key] * (key === 'yaw' || key === 'pitch' ? RADIANS_PER_STEP : 1) : 0;
  }

  /** Holds or releases one of the six triggers. @script */
  setTrigger(index: Int, isDown: boolean): void {
    const { triggers } = this.move;
    this.move = { ...this.move, triggers: isDown ? triggers | bitOf(index) : triggers & ~bitOf(index) };
  }

  /** Whether one of the six triggers is held. @script */
  getTrigger(index: Int): boolean {
    return (this.move.triggers & bitOf(index)) !== 0;
  }

  override isAIControlled(): boolean {
    return true;
  }

  override drive(object: ShapeBase): void {
    object.processMove(this.move);
  }

  private findPart(name: string): keyof Move | undefined {
    const key = [...AXES, ...ANGLES].find((each) => each === name.toLowerCase());
    if (!key) this.console.dialect.tolerate(`a move has no part "${name}"`);
    return key;
  }
}

function bitOf(trigger: number): number {
  return 1 << checkRange('a trigger', trigger, 0, TRIGGER_COUNT - 1);
}

/** Adds an `AIConnection` to `ClientGroup`, and calls its `onConnect` with the arguments. Returns its id. @script */
export function aiConnect(console: ScriptConsole, ...args: string[]): Int {
  const connection = new AIConnection(console);
  console.sim.add(connection, connection.network.clientGroup);
  connection.onConnectCallback(...args);
  return connection.id;
}
