import type { NetConnection } from '../../../net/session/net-connection.js';
import type { ViewSettings } from './view-settings.js';

/** The server's end of a `GameConnection`, as the shape that it controls sees it. */
export interface Controller<Shape> extends NetConnection {
  readonly view: ViewSettings;
  readonly camera: Shape | undefined;
  readonly fov: number;
  /** Runs the client's moves for this tick. */
  drive(object: Shape): void;

  getControlObject(): Shape | undefined;
  setControlObject(object: Shape | undefined): boolean;
  getCameraObject(): Shape | undefined;
  setCameraObject(object: Shape | undefined): boolean;
  clearCameraObject(): void;
  isFirstPerson(): boolean;
  setFirstPerson(isFirstPerson: boolean): void;
  isAIControlled(): boolean;
  getCorrectionCount(): number;
  getServerTime(): number;
  refreshScope(): void;
}
