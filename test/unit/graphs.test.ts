import assert from 'node:assert/strict';
import { it } from 'node:test';
import fc from 'fast-check';
import { GraphView } from '../../src/inspect/visuals/graph-view';
import { VisualSubject } from '../../src/inspect/visuals/subject';
import { toldApart } from '../../src/render/graph/short-texts';
import { rootPath } from '../../src/snapshot/paths/value-path';
import * as go from '../support/go-types';
import { assign, documentOf, make, pointer, snapshotOf, textOf } from '../support/go-values';
import { faultsOf, wordsOf } from '../support/graph-geometry';
import { inspectionOf } from '../support/inspections';

const SEEDED = { seed: Number(process.env.SEED ?? 1), numRuns: 40 };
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

/** Draws one value after another, each compared with the one before as Follow does. */
function follower(view = new GraphView()) {
  const moment = { process: {}, writes: 0 };
  let baseline;
  return async (value) => {
    const { context, path } = await subjectOf(value, {}, { moment });
    const scene = await view.draw(new VisualSubject(context, path, baseline));
    baseline = context.value;
    assert.deepEqual(faultsOf(scene), []);
    return scene;
  };
}

/** The nodes have the same addresses in every list. */
function listOf(numbers) {
  return numbers.reduceRight(
    (Next, N, index) => pointer(make(Link, { N, Next }), 0x100000 + 16 * index),
    undefined,
  );
}

const counting = (length) => Array.from({ length }, (_, index) => index);
const drawn = async (value) => new GraphView().draw(await subjectOf(value));

it('draws any graph with no overlap, no arrow behind a box and no secret, also after its pointers have moved', async () => {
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
      assert.deepEqual(faultsOf(scene), []);
      assert.ok(scene.boxes.filter(({ isStub }) => !isStub).length <= 50);
      assert.doesNotMatch(JSON.stringify(scene), /hunter2/);
    }
  };
  await fc.assert(fc.asyncProperty(wiring, wiring, check), SEEDED);
});

it('keeps arrows clear of boxes among rings, self-loops, maps and pointers to fields', async () => {
  const Ring = go.struct('main.Ring', (self) => ({
    N: go.int,
    Count: go.pointerTo(go.int),
    Prev: go.pointerTo(self),
    Next: go.pointerTo(self),
    AnyOtherWithAVeryLongName: go.pointerTo(self),
    ByName: go.mapOf(go.string, go.pointerTo(self)),
  }));
  const places = fc.array(fc.nat(14), { minLength: 4, maxLength: 7 });
  const check = async (links) => {
    const nodes = links.map((_, N) => pointer(make(Ring, { N })));
    for (const [index, [next, previous, other, counted, ...named]] of links.entries()) {
      const { value, address } = nodes[counted]?.target ?? {};
      assign(nodes[index], {
        Next: nodes[next > 3 ? (index + 1) % nodes.length : next],
        Prev: nodes[previous > 3 ? index - 1 : previous],
        AnyOtherWithAVeryLongName: nodes[other],
        Count: value && pointer(value.fields[0], address),
        ByName: named.map((at, key) => [`key ${key}`, nodes[at]]),
      });
    }
    assert.deepEqual(faultsOf(await drawn(nodes[0])), []);
  };
  await fc.assert(fc.asyncProperty(fc.array(places, { minLength: 1 }), check), SEEDED);
});

it('draws every arrow of an acyclic graph downwards', async () => {
  const Package = go.struct('main.Package', (self) => ({
    Imports: go.sliceOf(go.pointerTo(self)),
  }));
  const steps = fc.array(fc.integer({ min: 1, max: 6 }), { minLength: 1, maxLength: 3 });
  const check = async (imports) => {
    const packages = imports.map(() => pointer(make(Package)));
    for (const [index, own] of imports.entries())
      assign(packages[index], { Imports: own.map((step) => packages[index + step]) });
    const scene = await drawn(packages[0]);
    const tops = new Map(scene.boxes.map(({ id, y }) => [id, y]));
    assert.deepEqual(faultsOf(scene), []);
    assert.ok(scene.arrows.every(({ from, to }) => tops.get(from) < tops.get(to)));
  };
  const graphs = fc.array(steps, { minLength: 2, maxLength: 20, size: 'max' });
  await fc.assert(fc.asyncProperty(graphs, check), SEEDED);
});

it('shortens texts so that they still differ, by the words in which they do', async () => {
  const pieces = fc.constantFrom('a', 'b', '/', '😀', '…', 'tenant/acme/user/', 'x'.repeat(30));
  const check = (texts) => {
    const short = toldApart(texts, 18);
    assert.equal(new Set(short).size, new Set(texts).size);
    assert.ok(short.every((text) => text.isWellFormed()));
  };
  fc.assert(fc.property(fc.array(fc.string({ unit: pieces })), check), { ...SEEDED, numRuns: 300 });
  const filler = 'x/'.repeat(200);
  const Named = go.struct('main.Named', { Name: go.string });
  for (const spell of [(id) => filler + id, (id) => id + filler, (id) => filler + id + filler]) {
    const names = ['007', '008', '120'].map(spell);
    for (const value of [
      make(
        go.mapOf(go.string, go.int),
        names.map((name) => [name, 1]),
      ),
      make(go.sliceOf(go.string), names),
      make(
        go.sliceOf(go.pointerTo(Named)),
        names.map((Name) => pointer(make(Named, { Name }))),
      ),
    ]) {
      assert.match((await drawn(value)).boxes.map(wordsOf).join(), /007.*008.*120/);
      assert.match(await textOf(value, { style: 'mermaid' }), /007.*008.*120/s);
    }
  }
});

it('opens the way to a change and keeps it open, or else marks the stub before it', async () => {
  const follow = follower();
  const marked = ({ boxes }) =>
    boxes.filter(({ changed, isChanged }) => isChanged || changed.length > 0).map(wordsOf);
  const numbers = counting(400);
  await follow(listOf(numbers));
  assert.deepEqual(marked(await follow(listOf(numbers.with(80, -1)))), ['Link N -1']);
  const unchanged = await follow(listOf(numbers.with(80, -1)));
  assert.deepEqual([marked(unchanged), unchanged.boxes.length], [[], 82]);
  assert.deepEqual(marked(await follow(listOf(numbers.with(80, -1).with(390, -1)))), ['…']);
});

it('shows a changed element far along a slice, with the gaps around it', async () => {
  const follow = follower();
  const sliceOf = (numbers) => ({ ...make(go.sliceOf(go.int), numbers), address: 0x9000 });
  await follow(sliceOf(counting(100)));
  const [box] = (await follow(sliceOf(counting(100).with(70, -1)))).boxes;
  assert.match(wordsOf(box), /9 9 … 60 more 70 -1 … 29 more$/);
  assert.equal(box.changed.length, 1);
});

it('keeps opened boxes, and moves nothing, if the value is drawn again', async () => {
  const view = new GraphView();
  const follow = follower(view);
  view.open((await follow(listOf(counting(200)))).boxes.at(-1).id);
  const places = ({ boxes }) => boxes.map(({ x, y }) => [Math.round(x * 8), y]);
  const opened = places(await follow(listOf(counting(200))));
  assert.equal(opened.length, 76);
  assert.deepEqual(places(await follow(listOf(counting(200)))), opened);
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
  assert.match(wordsOf(boxes[0]), /A 1 B 0 … 5 zero$/);
  assert.deepEqual([boxes[0].changed.length, arrows[0].isChanged], [1, true]);
});

it('leads a pointer to a zero field into its struct, though the field is only counted', async () => {
  const numbers = Object.fromEntries([...'ABCDEFG'].map((name) => [name, go.int]));
  const root = pointer(make(go.struct('main.Wide', { ...numbers, First: go.pointerTo(go.int) })));
  assign(root, { First: pointer(root.target.value.fields[0], root.target.address) });
  const scene = await drawn(root);
  assert.deepEqual([scene.boxes.length, scene.arrows.length, faultsOf(scene)], [1, 1, []]);
});

it("keeps a flowchart just within Mermaid's limits, and marks the cut", async () => {
  const Note = go.struct('main.Note', { A: go.string, B: go.string });
  const notes = counting(190).map((n) => pointer(make(Note, { A: '<'.repeat(60), B: String(n) })));
  const knots = counting(190).map(() => pointer(make(Knot)));
  for (const [at, knot] of knots.entries()) assign(knot, { A: knots[at + 1], B: knots[at >> 1] });
  for (const value of [notes, knots].map((all) => make(go.sliceOf(all[0].type), all))) {
    const { text, complete, notes } = await documentOf(value, { style: 'mermaid' });
    const used = Math.max(text.length / 50_000, text.match(/^ {2}n\d+ -/gm).length / 500);
    assert.ok(used > 0.95 && used <= 1, String(used));
    assert.match(text, /… \d+ more[^]*… cut to fit Mermaid/);
    assert.deepEqual([complete, notes.length], [false, 1]);
  }
});

it('writes a list 30,000 deep as a flowchart, and only its start as a picture', async () => {
  let head = pointer(make(Link));
  for (let N = 1; N < 30_000; N++) head = pointer(make(Link, { N, Next: head }));
  const text = await textOf(head, { style: 'mermaid', maxLines: 0 });
  assert.equal(text.split('-->').length - 1, 29_999);
  const { boxes } = await new GraphView().draw(await subjectOf(head));
  assert.deepEqual([boxes.length, new Set(boxes.map(({ y }) => y)).size], [51, 1]);
});
