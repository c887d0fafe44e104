import { logInfo } from '../base/log';
import { Delve } from '../session/delve/client';
import type { RequestChannel } from '../session/request-channel';
import type { Session } from '../session/session';
import type { SessionState } from '../session/session-state';
import type { Stop } from '../session/stop';
import { openWindow } from './memory/routes';
import { PausedProgram } from './paused-program';
import { askMachine, Process } from './process';
import { StopMemory } from './stop-memory';
import { TINY_TINY_HUGE } from './types/describe';

/** A debug session, with what Spew knows of the Go program in it. */
export interface ProgramSession extends Session {
  program: Program;
}

/**
 * Owns the two caches of one debug session, and replaces each when its lifetime ends: a `Process`
 * until a restart, and a `StopMemory` until the next stop.
 */
export class Program {
  /** The process of the latest read. It is set only for Go under Delve. */
  process?: Process;
  stopMemory?: StopMemory;

  constructor(private readonly state: SessionState) {
    state.onDisturbed(() => this.stopMemory?.disturb());
  }

  /** Opens the program for reading over a channel, with all that earlier reads have cached. */
  async open(
    { stop, frameId }: { stop: Stop; frameId?: number },
    channel: RequestChannel,
    /** The user has asked for this expression. */
    wanted?: string,
  ): Promise<PausedProgram> {
    const { state } = this;
    const delve = new Delve(channel, frameId, state.capabilities);
    const id = state.process;
    let process = this.process?.id === id ? this.process : undefined;
    let memory = this.stopMemory;
    if (!process || !memory || memory.stop !== stop) {
      let window = process && (await openWindow(delve, process.machine, process.stringType));
      if (!process || !window || window.fingerprint !== process.fingerprint) {
        const stringType = Number(await delve.word(TINY_TINY_HUGE)) || undefined;
        if (!process || process.stringType !== stringType)
          process = new Process(id, await askMachine(delve), stringType);
        window = await openWindow(delve, process.machine, stringType);
        process.fingerprint = window?.fingerprint;
      }
      memory = new StopMemory(stop, window?.memoryReference);
      logInfo(
        `Memory is read ${memory.window ? 'with readMemory' : 'by listing arrays, which is slow'}.`,
      );
      if (process !== this.process)
        await new PausedProgram(delve, process, memory.window).learnRuntime();
      [this.process, this.stopMemory] = [process, memory];
    }
    // A channel that has ended belongs to an earlier moment, whose memory must not be cached.
    if (channel.ending) return new PausedProgram(delve, process, memory.window);
    if (wanted !== undefined) memory.beginRead(wanted);
    // Another client of the same Delve may have written to the program unseen.
    if (wanted !== undefined && state.launch.args.mode === 'remote') memory.dropPages();
    return new PausedProgram(delve, process, memory.window, memory.pagesAfter(state.ownCalls));
  }
}
