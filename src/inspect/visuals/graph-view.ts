import type { Graph } from '../../render/graph/boxes';
import { markChangedParts, markChangesSince } from '../../render/graph/changes';
import { drawGraph } from '../../render/graph/draw';
import { GraphBuilder } from '../../render/graph/graph';
import type { BoxPosition } from '../../render/graph/layout';
import type { Scene } from '../../render/graph/scene';
import type { ValuePath } from '../../snapshot/paths/value-path';
import type { VisualSubject } from './subject';

/** How many boxes a graph starts with, and how many members of a slice or a map. */
const [FIRST_BOXES, FIRST_MEMBERS] = [50, 10];

/** One value's graph. What the user has opened, and where the boxes are, holds from stop to stop. */
export class GraphView {
  private readonly opened: string[] = [];
  private positions?: Map<string, BoxPosition>;
  private graph?: Graph;

  /** Expands a box or a stub, and returns the id of the box that grows. */
  open(id: string): string | undefined {
    const { opens } = this.graph?.boxes.find((box) => box.id === id) ?? {};
    if (opens) this.opened.push(opens);
    this.tidy();
    return opens;
  }

  /** Lets the next drawing move the boxes. */
  tidy(): void {
    this.positions = undefined;
  }

  pathOf(id: string): ValuePath | undefined {
    return this.graph?.boxes.find((box) => box.id === id)?.path;
  }

  async draw(subject: VisualSubject): Promise<Scene> {
    const graph = await this.build(subject, FIRST_BOXES);
    const [{ snapshot }, baseline] = [subject.context, subject.baseline?.snapshot];
    const goesByAddress =
      !snapshot.isForeign &&
      snapshot.expression === baseline?.expression &&
      snapshot.moment !== undefined &&
      snapshot.moment.process === baseline.moment?.process;
    // What is shown now may have been further from the root before.
    const earlier = goesByAddress ? await subject.earlier() : undefined;
    if (earlier) markChangesSince(await this.build(earlier, 4 * FIRST_BOXES), graph);
    else markChangedParts(await subject.changedParts(), graph);
    const { scene, positions } = drawGraph(graph, this.positions);
    [this.graph, this.positions] = [graph, positions];
    return scene;
  }

  private build(subject: VisualSubject, boxes: number): Promise<Graph> {
    const limits = { boxes, members: FIRST_MEMBERS, opened: this.opened };
    return subject.built(
      () => new GraphBuilder(subject.glances, limits),
      (graph) => graph.build(subject.path),
    );
  }
}
