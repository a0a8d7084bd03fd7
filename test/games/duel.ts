/** Two players in a served game. The server's terminal is used only to observe them and to place them face to face. */
import type { startServer } from '../support/command.js';
import type { Visitor } from './visitor.js';

interface Seat {
  readonly visitor: Visitor;
  /** The id of the player's connection on the server. */
  readonly client: string;
}

const RANGE = 4;
const MAX_TRIES = 60;

export class Duel {
  readonly seats: Seat[] = [];

  constructor(private readonly server: Awaited<ReturnType<typeof startServer>>) {}

  async admit(visitor: Visitor) {
    const count = Number(await this.server.ask('ClientGroup.getCount()'));
    for (let index = 0; index < count; index++) {
      const client = await this.server.ask(`ClientGroup.getObject(${index})`);
      const isBot = (await this.server.ask(`${client}.isAIControlled()`)) === '1';
      if (!isBot && !this.seats.some((seat) => seat.client === client)) this.seats.push({ visitor, client });
    }
  }

  bodyOf({ client }: Seat) {
    return this.server.ask(`${client}.getControlObject()`);
  }

  /** The id of another player's ghost in the viewer's page. */
  async ghostOf(seat: Seat, viewer: Seat) {
    const index = await this.server.ask(`${viewer.client}.getGhostID(${await this.bodyOf(seat)})`);
    return viewer.visitor.game.eval(`ServerConnection.resolveGhostID(${index})`);
  }

  /** Clicks, as a spectator or dead player would, until the player has spawned. */
  async spawn(seat: Seat) {
    await this.repeat('spawn', async () => {
      if (await this.isAlive(await this.bodyOf(seat))) return true;
      await seat.visitor.holdFire(0.3);
      await seat.visitor.wait(1);
    });
    await seat.visitor.wait(2);
  }

  /** Returns the distance walked. It also tries backwards, since a wall may be in the way. */
  async walk(seat: Seat) {
    const body = await this.bodyOf(seat);
    let farthest = 0;
    for (const key of ['w', 's']) {
      const start = await this.server.ask(`${body}.getPosition()`);
      await seat.visitor.holdKey(key, 1);
      await seat.visitor.wait(0.5);
      farthest = Math.max(farthest, Number(await this.server.ask(`VectorDist("${start}", ${body}.getPosition())`)));
    }
    return farthest;
  }

  /** Puts the second a few steps from the first, where the ground is most level and nothing is between them. */
  async faceOff(first: Seat, second: Seat) {
    const [one, other] = [await this.bodyOf(first), await this.bodyOf(second)];
    const [x, y, z] = (await this.server.ask(`${one}.getPosition()`)).split(' ').map(Number);
    const cast = (from: number[], to: number[]) =>
      this.server.ask(`containerRayCast("${from.join(' ')}", "${to.join(' ')}", $TypeMasks::StaticObjectType)`);
    const spots = [];
    for (let angle = 0; angle < 2 * Math.PI; angle += Math.PI / 8) {
      const [toX, toY] = [x + RANGE * Math.sin(angle), y + RANGE * Math.cos(angle)];
      const [isBlocked] = (await cast([x, y, z + 0.7], [toX, toY, z + 0.7])).split(' ').map(Number);
      const [ground, , , height] = (await cast([toX, toY, z + 1], [toX, toY, z - 2])).split(' ').map(Number);
      if (ground && !isBlocked) spots.push({ angle, toX, toY, height });
    }
    const [{ angle, toX, toY, height }] = spots.sort((a, b) => Math.abs(a.height - z) - Math.abs(b.height - z));
    await this.server.ask(`${one}.setTransform("${x} ${y} ${z} 0 0 1 ${angle}")`);
    await this.server.ask(`${other}.setTransform("${toX} ${toY} ${height + 0.1} 0 0 1 ${angle + Math.PI}")`);
    for (const { visitor } of this.seats) await visitor.wait(1);
  }

  async say({ visitor }: Seat, chatKey: string, text: string) {
    const { keyboard } = visitor.game.page;
    await keyboard.press(chatKey);
    await visitor.wait(0.5);
    await keyboard.type(text);
    await keyboard.press('Enter');
  }

  /** Returns the line of a message vector that holds the text. */
  async untilHeard({ visitor }: Seat, text: string): Promise<string> {
    const line = await visitor.game.page.waitForFunction(
      `[...flywheel.console.sim.all()].flatMap(({ messages }) => messages ?? [])
        .find(({ text }) => text.includes(${JSON.stringify(text)}))?.text`,
      undefined,
      { polling: 200 },
    );
    return line.jsonValue();
  }

  /** The shooter fires until the target is dead. */
  async kill(shooter: Seat, target: Seat) {
    const victim = await this.bodyOf(target);
    const ghost = await this.ghostOf(target, target);
    const ears = await shooter.visitor.game.listen();
    const quiet = Math.max(...(await ears.after(1)));
    let loudness = 0;
    let damage = 0;
    await this.repeat('kill', async () => {
      await shooter.visitor.holdFire(0.15);
      loudness = Math.max(loudness, Math.max(...(await ears.after(0))) - quiet);
      const seen = Number(await target.visitor.game.eval(`isObject(${ghost}) ? ${ghost}.getDamageLevel() : 0`));
      if (seen > 0 && damage === 0) {
        await shooter.visitor.screenshot('shooting');
        await target.visitor.screenshot('hit');
      }
      damage = Math.max(damage, seen);
      if (!(await this.isAlive(victim))) return true;
      if (damage > 0 || loudness > 0) await this.faceOff(shooter, target);
    });
    await target.visitor.wait(1.5);
    return { loudness, damage, victim };
  }

  private async isAlive(body: string) {
    const test = `isObject(${body}) && ${body}.isMemberOfClass(Player) && ${body}.getDamageState() $= Enabled`;
    return (await this.server.ask(test)) === '1';
  }

  private async repeat(goal: string, attempt: () => Promise<boolean | undefined>) {
    for (let tries = 0; tries < MAX_TRIES; tries++) if (await attempt()) return;
    throw new Error(`${MAX_TRIES} tries were not enough to ${goal}`);
  }
}
