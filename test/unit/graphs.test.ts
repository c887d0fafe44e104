import assert from 'node:assert/strict';
import { it } from 'node:test';
import fc from 'fast-check';
import { GraphView } from '../../src/inspect/visuals/graph-view';
import { VisualSubject } from '../../src/inspect/visuals/subject';
import { rootPath } from '../../src/snapshot/paths/value-path';
import * as go from '../support/go-types';
import { assign, make, pointer, snapshotOf, textOf } from '../support/go-values';
import { inspectionOf } from '../support/inspections';

const SEEDED = { seed: 1, numRuns: 60 };
const Knot = go.struct('main.Knot', (self) => ({
  Secret: go.string,
  A: go.pointerTo(self),
  B: go.pointerTo(self),
  Kids: go.sliceOf(go.pointerTo(self)),
}));
const Link = go.struct('main.Link', (self) => ({ N: go.int, Next: go.pointerTo(self) }));

async function subjectOf(value, choices = {}, more = {}) {
  const context = await inspectionOf(snapshotOf(value, more)).contextFor(choices);
  return new VisualSubject(context, rootPath(context.snapshot.root));
}

function assertApart({ boxes, arrows }) {
  assert.equal(new Set(boxes.map(({ id }) => id)).size, boxes.length);
  assert.doesNotMatch(arrows.map(({ line, head }) => line + head).join(), /NaN|Infinity/);
  for (const [index, a] of boxes.entries())
    for (const b of boxes.slice(index + 1))
      assert.ok(
        a.x + a.width <= b.x ||
          b.x + b.width <= a.x ||
          a.y + a.height <= b.y ||
          b.y + b.height <= a.y,
        `${a.id} covers ${b.id}`,
      );
}

it('draws any graph with no box over another and no secret, also after its pointers have moved', async () => {
  const place = fc.nat(90);
  const wiring = fc.array(fc.tuple(place, place, fc.array(place, { maxLength: 3 })), {
    minLength: 1,
    maxLength: 70,
    size: 'max',
  });
  const check = async (...wirings) => {
    const knots = wirings[0].map(() => pointer(make(Knot, { Secret: 'hunter2' })));
    const view = new GraphView();
    for (const links of wirings) {
      for (const [index, [a, b, kids]] of links.slice(0, knots.length).entries())
        assign(knots[index], { A: knots[a], B: knots[b], Kids: kids.map((kid) => knots[kid]) });
      const scene = await view.draw(await subjectOf(knots[0], { redact: ['Secret'] }));
      assertApart(scene);
      assert.ok(scene.boxes.filter(({ isStub }) => !isStub).length <= 50);
      assert.doesNotMatch(JSON.stringify(scene), /hunter2/);
    }
  };
  await fc.assert(fc.asyncProperty(wiring, wiring, check), SEEDED);
});

it('marks a pointer that leads to an equal value elsewhere, and a field that has become zero', async () => {
  const numbers = Object.fromEntries([...'ABCDEFG'].map((name) => [name, go.int]));
  const Wide = go.struct('main.Wide', { ...numbers, Link: go.pointerTo(Link) });
  const moment = { process: {}, writes: 0 };
  const [before, after] = await Promise.all(
    [7, 0].map((B) =>
      subjectOf(pointer(make(Wide, { A: 1, B, Link: {} }), 0x8000), {}, { moment }),
    ),
  );
  const subject = new VisualSubject(after.context, after.path, before.context.value);
  const { boxes, arrows } = await new GraphView().draw(subject);
  assert.deepEqual([boxes[0].changed, arrows[0].isChanged], [boxes[0].expanders, true]);
});

it('writes a list 30,000 deep as a flowchart, and only its start as a picture', async () => {
  let head = pointer(make(Link));
  for (let N = 1; N < 30_000; N++) head = pointer(make(Link, { N, Next: head }));
  const text = await textOf(head, { style: 'mermaid', maxLines: 0 });
  assert.equal(text.split('-->').length - 1, 29_999);
  const { boxes } = await new GraphView().draw(await subjectOf(head));
  assert.deepEqual([boxes.length, new Set(boxes.map(({ y }) => y)).size], [51, 1]);
});
