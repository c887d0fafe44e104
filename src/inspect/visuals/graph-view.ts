import { isWhole } from '../../render/graph/boxes';
import type { Graph } from '../../render/graph/boxes';
import { markChangedParts, markChangesSince } from '../../render/graph/changes';
import { drawGraph } from '../../render/graph/draw';
import { GraphBuilder } from '../../render/graph/graph';
import type { GraphLimits } from '../../render/graph/graph';
import type { Middles } from '../../render/graph/layout';
import type { Scene } from '../../render/graph/scene';
import { Survey } from '../../render/graph/survey';
import type { Spot } from '../../render/graph/survey';
import type { ValuePath } from '../../snapshot/paths/value-path';
import type { VisualSubject } from './subject';

/** How many boxes a graph starts with, and how many members of a slice or a map. */
const FIRST_LIMITS: GraphLimits = { boxes: 50, members: 10 };
/** Changes are looked for this far. */
const SURVEY_LIMITS: GraphLimits = {
  ...FIRST_LIMITS,
  boxes: 1000,
  leastMembers: 1000,
  parts: 20_000,
  showsZeros: true,
};
const NOT_ALL_COMPARED = 'The graph marks changes only in the part of this value nearest its root.';

/** One value's graph. What has been opened, and where the boxes are, holds from stop to stop. */
export class GraphView {
  private readonly opened: string[] = [];
  /** These are shown beyond the limits, as they have changed at some stop. */
  private revealed: Spot[] = [];
  private middles?: Middles;
  private graph?: Graph;

  /** Expands a box or a stub, and returns the id of the box that grows. */
  open(id: string): string | undefined {
    const { opens } = this.graph?.boxes.find((box) => box.id === id) ?? {};
    if (opens) this.opened.push(opens);
    return opens;
  }

  /** Makes the next drawing ignore where the boxes were. */
  tidy(): void {
    this.middles = undefined;
  }

  pathOf(id: string): ValuePath | undefined {
    return this.graph?.boxes.find((box) => box.id === id)?.path;
  }

  async draw(subject: VisualSubject): Promise<Scene> {
    let graph = await this.build(subject, FIRST_LIMITS);
    if (subject.baseline || this.revealed.length > 0) {
      const survey = await this.survey(subject);
      const opened = this.opened.map((id) => ({ id }));
      const { spots, members } = survey.reveal(graph, [...opened, ...this.revealed]);
      this.revealed = spots;
      if (members.size > 0)
        graph = await this.build(subject, { ...FIRST_LIMITS, revealed: members });
      survey.copyMarksTo(graph);
    }
    const { scene, middles } = drawGraph(graph, subject.expression, this.middles);
    [this.graph, this.middles] = [graph, middles];
    return scene;
  }

  private async survey(subject: VisualSubject): Promise<Survey> {
    const graph = await this.build(subject.withoutFindings(), SURVEY_LIMITS);
    const [{ snapshot, out }, baseline] = [subject.context, subject.baseline?.snapshot];
    const goesByAddress =
      !snapshot.isForeign &&
      snapshot.expression === baseline?.expression &&
      snapshot.moment !== undefined &&
      snapshot.moment.process === baseline.moment?.process;
    const earlier = goesByAddress ? await subject.earlier() : undefined;
    if (earlier) markChangesSince(await this.build(earlier, SURVEY_LIMITS), graph);
    else markChangedParts(await subject.changedParts(), graph);
    if (baseline && !isWhole(graph)) out.note(NOT_ALL_COMPARED);
    return new Survey(graph);
  }

  private build(subject: VisualSubject, limits: GraphLimits): Promise<Graph> {
    return subject.built(
      () => new GraphBuilder(subject.glances, { ...limits, opened: this.opened }),
      (graph) => graph.build(subject.path),
    );
  }
}
