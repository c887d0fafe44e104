// Graphs and flowcharts of the values in test/go/shapes.

import assert from 'node:assert/strict';
import { after, before, describe, it } from 'node:test';
import { GraphView } from '../../src/inspect/visuals/graph-view';
import { Debuggee } from '../support/debuggee';
import { build, workspace } from '../support/go';

describe('the graphs of real values', () => {
  let debuggee;
  before(async () => (debuggee = await Debuggee.start(build(workspace('graphs'), 'shapes'))));
  after(() => debuggee?.close());

  it('marks what was not read', async () => {
    const { boxes } = await new GraphView().draw(
      await debuggee.visualSubject('deque', { maxNodes: 9 }),
    );
    assert.ok(boxes.some(({ texts }) => texts.some(({ token }) => token === 'gap')));
  });

  it('writes one Mermaid arrow for each pointer, and one box for the slices of an array', async () => {
    const mermaid = (expression) => debuggee.document(expression, { style: 'mermaid' });
    for (const [expression, pointers] of [
      ['tree', 16],
      ['deque', 8],
      ['cache', 15],
    ]) {
      const { text, complete } = await mermaid(expression);
      assert.deepEqual([text.split('-->').length - 1, complete], [pointers, true], expression);
    }
    assert.equal(
      (await mermaid('windows')).text,
      `flowchart TD
  n0["Windows"]
  n1["[…]int<br>0: 2<br>1: 3<br>2: 5<br>3: 7<br>4: 11<br>5: 13"]
  n0 -.->|"All [0:6]"| n1
  n0 -.->|"Middle [1:4]"| n1
  n0 -.->|"End [4:6]"| n1
  n0 -->|"Third to 2"| n1
`,
    );
    const long = await mermaid('long');
    assert.ok(!long.complete && long.text.includes('… see maxLines'));
  });

  it('lays out a tree from any of its nodes with the root on top, and the ring of a list as a row', async () => {
    const boxesOf = async (expression) => {
      const { boxes } = await new GraphView().draw(await debuggee.visualSubject(expression));
      return boxes.map((box) => ({ ...box, words: box.texts.map(({ text }) => text).join(' ') }));
    };
    const tree = (await boxesOf('tree.Left.Right')).sort((a, b) => a.y - b.y || a.x - b.x);
    assert.deepEqual(
      tree.map(({ words }) => Number(/Key (\d+)/.exec(words)[1])),
      [8, 3, 10, 1, 6, 14, 4, 7, 13],
    );
    const elements = (await boxesOf('cache')).filter(({ words }) =>
      words.startsWith('list.Element'),
    );
    assert.equal(new Set(elements.map(({ y }) => y)).size, 1);
    assert.deepEqual(
      elements.sort((a, b) => a.x - b.x).map(({ words }) => /"(\w+)"/.exec(words)?.[1]),
      [undefined, 'cy', 'bob', 'ann'],
    );
  });
});
