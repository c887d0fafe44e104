import { setTimeout as delay } from 'node:timers/promises';

/** Retries a check until it passes, as another process answers in its own time. */
export async function eventually(check, mostTries = 150) {
  for (let tries = 0; ; tries++) {
    try {
      return await check();
    } catch (error) {
      if (tries >= mostTries) throw error;
      await delay(100);
    }
  }
}
