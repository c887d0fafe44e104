// Scans the heap once for a stop, and walks it for one question.

import { Shapes } from '../../analyse/heap/shapes';
import { nameRoots } from '../../analyse/heap/variables';
import type { NamedRoots } from '../../analyse/heap/variables';
import { Walk } from '../../analyse/heap/walk';
import type { WalkOptions } from '../../analyse/heap/walk';
import { scanHeap } from '../../program/heap/scan';
import type { Heap } from '../../program/heap/scan';
import type { PausedProgram } from '../../program/paused-program';
import { Interruption } from '../../session/adapter';
import { isOwnPackage } from '../../snapshot/snapshot';
import type { HomePackage } from '../../snapshot/snapshot';
import { unchangedExecutable } from '../build-facts';
import type { Target } from '../inspection';

/** The scan is kept until the program resumes. One that is there is given whatever its size. */
export async function heapAtStop(
  { session }: Target,
  program: PausedProgram,
  options?: Parameters<typeof scanHeap>[1],
): Promise<Heap> {
  const { stopMemory } = session.program;
  const { ownCalls } = session.state;
  if (stopMemory?.heap?.ownCalls === ownCalls) return stopMemory.heap.scan;
  const scan = await scanHeap(program, options);
  requireOpen(program);
  if (stopMemory) stopMemory.heap = { scan, ownCalls };
  return scan;
}

function requireOpen({ delve: { channel } }: PausedProgram): void {
  if (channel.ending) throw new Interruption(channel.ending);
}

export class HeapRead {
  private constructor(
    private readonly target: Target,
    readonly program: PausedProgram,
    readonly heap: Heap,
    readonly shapes: Shapes,
  ) {}

  static async open(
    target: Target,
    program: PausedProgram,
    onProgress?: (objects: number) => void,
  ): Promise<HeapRead> {
    const heap = await heapAtStop(target, program, { onProgress });
    return new HeapRead(target, program, heap, await Shapes.of(program, heap));
  }

  newWalk(onEdge?: WalkOptions['onEdge']): Walk {
    return new Walk(this.heap.graph, this.shapes, {
      onEdge,
      afterRest: () => requireOpen(this.program),
    });
  }

  /** Walks all that is live. */
  async walkAll(walk: Walk, home: HomePackage): Promise<NamedRoots> {
    const { session, subject } = this.target;
    const { launch } = session.state;
    const given =
      launch.args.mode === 'core' ? launch.args.program : (await unchangedExecutable(launch))?.path;
    const file = typeof given === 'string' ? given : undefined;
    const roots = await nameRoots(this.program, this.heap, subject.stop, file, (path) =>
      isOwnPackage(path, home),
    );
    await walk.from(roots.variables);
    await walk.from(roots.others);
    return roots;
  }
}
