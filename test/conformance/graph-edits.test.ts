// Follows the lists, trees and maps of test/go/edits through random edits. SEED chooses other edits.

import assert from 'node:assert/strict';
import { before, describe, it } from 'node:test';
import { GraphView } from '../../src/inspect/visuals/graph-view';
import { VisualSubject } from '../../src/inspect/visuals/subject';
import { rootPath } from '../../src/snapshot/paths/value-path';
import { Debuggee } from '../support/debuggee';
import { build, workspace } from '../support/go';
import { faultsOf, middleOf, wordsOf } from '../support/graph-geometry';

const STOPS = 30;
const [LISTS, TREES] = [
  ['single', 'double', 'ring'],
  ['search', 'avl', 'treap', 'large'],
];
const ALL = [...LISTS, ...TREES, 'users'];

const keyOf = (box) => Number(/(?:Key|Value) (\d+)/.exec(wordsOf(box))?.[1]);
const withKeys = ({ boxes }) => boxes.filter((box) => !Number.isNaN(keyOf(box)));

describe('a graph that follows random edits', () => {
  /** Each stop has the program's own list of keys, its last edit, and a scene of each value. */
  const stops = [];

  before(async () => {
    const launch = { env: { SEED: process.env.SEED ?? '1' } };
    const debuggee = await Debuggee.start(build(workspace('graph-edits'), 'edits'), { launch });
    const followed = ALL.map((name) => ({ name, view: new GraphView(), baseline: undefined }));
    const json = async (name) => JSON.parse(await debuggee.text(name, { style: 'json' }));
    try {
      while (stops.length < STOPS) {
        const scenes = {};
        for (const each of followed) {
          const context = await (await debuggee.inspect(each.name)).contextFor({});
          const { root, address } = context.snapshot;
          const subject = new VisualSubject(context, rootPath(root, address), each.baseline);
          scenes[each.name] = await each.view.draw(subject);
          each.baseline = context.value;
        }
        stops.push({ scenes, keys: await json('keys'), edit: await json('edit') });
        await debuggee.continue();
      }
    } finally {
      await debuggee.close();
    }
  });

  function atEachStop(names, check) {
    for (const [index, stop] of stops.entries())
      for (const name of names) {
        const earlier = stops[index - 1]?.scenes[name];
        check(stop.scenes[name], { ...stop, name, earlier, where: `${name} at stop ${index}` });
      }
  }

  it('has no overlap, no arrow behind a box, and the marked root on top', () =>
    atEachStop(ALL, (scene, { name, where }) => {
      assert.deepEqual(faultsOf(scene), [], where);
      const roots = scene.boxes.filter(({ isRoot }) => isRoot);
      assert.deepEqual([roots.length, roots[0].y], [1, 0], where);
      assert.ok(wordsOf(roots[0]).startsWith(`${name}: `), where);
    }));

  it("has a list in one row, in the program's order", () =>
    atEachStop(LISTS, (scene, { keys, where }) => {
      const nodes = withKeys(scene).sort((a, b) => a.x - b.x);
      assert.deepEqual(nodes.map(keyOf), keys, where);
      assert.equal(new Set(nodes.map(({ y }) => y)).size, 1, where);
    }));

  it('has each child below its parent and on its own side, with the keys in order from left to right', () =>
    atEachStop(TREES, (scene, { name, keys, where }) => {
      const boxes = new Map(scene.boxes.map((box) => [box.id, box]));
      for (const arrow of scene.arrows) {
        const [from, to] = [boxes.get(arrow.from), boxes.get(arrow.to)];
        assert.equal(arrow.isBack, arrow.name === 'P', where);
        if (arrow.isBack) continue;
        const side = arrow.name === 'Left' ? -1 : 1;
        assert.ok(to.y > from.y + from.height, where);
        assert.equal(Math.sign(middleOf(to) - middleOf(from)), side, where);
        if (!to.isStub) assert.equal(Math.sign(keyOf(to) - keyOf(from)), side, where);
      }
      const shown = withKeys(scene)
        .sort((a, b) => middleOf(a) - middleOf(b))
        .map(keyOf);
      assert.deepEqual(
        shown,
        (name === 'large' ? shown : keys).toSorted((a, b) => a - b),
        where,
      );
    }));

  it('shows each new node and marks it alone, also beyond the first boxes and entries', () =>
    atEachStop(ALL, (scene, { name, edit, earlier, where }) => {
      const key = name === 'large' ? 2 * edit.Key + 1 : edit.Key;
      const marked = scene.boxes.filter(({ isNew }) => isNew).map(keyOf);
      assert.deepEqual(marked, earlier && edit.Adds ? [key] : [], where);
      const hasMark =
        scene.boxes.some(
          ({ isNew, isChanged, changed }) => isNew || isChanged || changed.length > 0,
        ) || scene.arrows.some(({ isChanged }) => isChanged);
      // A root that is removed may leave nothing behind that has changed.
      if (earlier?.boxes[0].id === scene.boxes[0].id) assert.ok(hasMark, where);
    }));

  it("tells a map's long keys apart", () =>
    atEachStop(['users'], ({ boxes, arrows }, { where }) => {
      const shown = boxes[0].texts.filter(({ token }) => token === 'note').map(({ text }) => text);
      for (const { to } of arrows.filter(({ from }) => from === boxes[0].id)) {
        const digits = String(keyOf(boxes.find(({ id }) => id === to))).padStart(3, '0');
        assert.equal(shown.filter((text) => text.includes(digits)).length, 1, `${where}: ${shown}`);
      }
    }));

  it('moves boxes no more than it must', () => {
    const distances = [];
    atEachStop(['single', 'double', ...TREES], (scene, { earlier }) => {
      const before = new Map(earlier?.boxes.map((box) => [box.id, middleOf(box)]));
      for (const box of scene.boxes.filter(({ id }) => before.has(id)))
        distances.push(Math.abs(middleOf(box) - before.get(box.id)));
    });
    const still = distances.filter((distance) => distance < 1).length;
    assert.ok(still > distances.length / 2, `${still} of ${distances.length} stay`);
  });
});
