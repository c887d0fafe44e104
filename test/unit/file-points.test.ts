import assert from 'node:assert/strict';
import { describe, it } from 'node:test';
import { FilePoints } from '../../src/extension/points/file-points';
import { lineMatcher, linesOf } from '../../src/extension/debug/line-matching';

const SOURCE = `func fill() {
	for i := range 5 {
		sum+=i
		total += sum
	}
	done()
}
`;

/** A file with points, whose expressions are their first lines' numbers. Lines count from 1. */
function fileWith(...lines) {
  const file = new FilePoints(SOURCE);
  let points = lines.map((line) => ({ file: 'a.go', line, expressions: String(line) }));
  const places = () => Object.fromEntries(points.map((it) => [it.expressions, it.line]));
  const position = ([line, character = 0]) => ({ line: line - 1, character });
  const apply = (isUndo, ...edits) => {
    const changes = edits.map(([from, to, text]) => ({
      range: { start: position(from), end: position(to) },
      text,
    }));
    points = file.followEdit(points, changes, isUndo);
    return places();
  };
  return {
    edit: (...edits) => apply(false, ...edits),
    undo: (...edits) => apply(true, ...edits),
    become: (text) => ((points = file.followText(points, text)), places()),
  };
}

describe('a point', () => {
  it('moves with its line when lines come and go above it', () => {
    const file = fileWith(3, 6);
    assert.deepEqual(file.edit([[3], [3], '\t\tlog()\n\n']), { 3: 5, 6: 8 });
    assert.deepEqual(file.edit([[2], [4], '']), { 3: 3, 6: 6 });
  });

  it('stays with its code when Enter is pressed before or after that', () => {
    assert.deepEqual(fileWith(3).edit([[3, 2], [3, 2], '\n\t\t']), { 3: 4 });
    assert.deepEqual(fileWith(3).edit([[3, 8], [3, 8], '\n\t\t']), { 3: 3 });
  });

  it('stays on a line that is edited', () => {
    assert.deepEqual(fileWith(3).edit([[3, 2], [3, 8], 'count++']), { 3: 3 });
  });

  it('goes with its deleted line, spares the next, and is back after an undo', () => {
    const file = fileWith(3, 4);
    assert.deepEqual(file.edit([[3], [4], '']), { 4: 3 });
    assert.deepEqual(file.undo([[3], [3], '\t\tsum+=i\n']), { 3: 3, 4: 4 });
    assert.deepEqual(file.undo([[3], [4], '']), { 4: 3 });
  });

  it('follows a line that is cut and pasted', () => {
    const file = fileWith(3);
    assert.deepEqual(file.edit([[3], [4], '']), {});
    assert.deepEqual(file.edit([[5], [5], '\tsum+=i\n']), { 3: 5 });
  });

  it('follows a formatter that replaces the whole text', () => {
    const formatted = `// Fill fills.\n${SOURCE.replace('sum+=i', 'sum += i').replace('\tdone', '\n\tdone')}`;
    const file = fileWith(3, 4, 6);
    assert.deepEqual(file.edit([[1], [8], formatted]), { 3: 4, 4: 5, 6: 8 });
    assert.deepEqual(file.undo([[1], [10], SOURCE]), { 3: 3, 4: 4, 6: 6 });
  });

  it('is where it was when the changes are thrown away', () => {
    const file = fileWith(3, 6);
    assert.deepEqual(file.edit([[2], [6], '']), { 6: 2 });
    assert.deepEqual(file.become(SOURCE), { 3: 3, 6: 6 });
  });
});

it('finds the line that a program was built with, and none for a newer one', () => {
  const now = SOURCE.replace('\tfor', '\tstart()\n\tfor').replace('done()', 'done(sum)');
  const match = lineMatcher(linesOf(now), linesOf(SOURCE));
  assert.deepEqual([1, 3, 6].map(match), [
    undefined,
    { line: 2, isEdited: false },
    { line: 5, isEdited: true },
  ]);
});
