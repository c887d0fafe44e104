import assert from 'node:assert/strict';
import { it } from 'node:test';
import { History } from '../../src/extension/panel/history';

it('keeps the last 20 stops, or fewer that hold two million values', () => {
  const history = new History();
  const add = (size) => history.add({ liveness: 'resumed', snapshot: { size } });
  for (let size = 1; size <= 25; size++) add(size);
  assert.deepEqual([history.inspections[0].snapshot.size, history.position.length], [6, 20]);
  for (let count = 0; count < 3; count++) add(900_000);
  assert.deepEqual(history.position, { position: 2, length: 2 });
});
