// A hit reads in advance what the methods needed at the hit before.

import assert from 'node:assert/strict';
import { it } from 'node:test';
import { lineOf, RecordedRun, textsOf } from '../support/points';
import { compiled, DEBUG, tree } from '../support/source-trees';

const PROGRAM = `package main

type Price int

var unit, refund = "EUR", "back"

func (p Price) String() string {
	if p < 0 {
		return refund
	}
	return unit
}

var shown string

func main() {
	for round, price := range []Price{1, 2, -1, 3, -2} {
		unit, refund = []string{"EUR", "USD"}[round%2], refund+"!"
		shown = price.String() // priced
	}
}
`;

it("has each hit's own package variables, and asks Delve for each at one hit only", async (t) => {
  const folder = tree('hit reads', { 'go.mod': 'module example.com/app\n', 'main.go': PROGRAM });
  const binary = compiled('hit reads', folder, ['build', ...DEBUG]);
  const point = { ...lineOf('priced', folder), expressions: 'price' };
  const askedAt = { unit: new Set(), refund: new Set() };
  const seen = (message) => {
    const name = /"main"\.(unit|refund)\b/.exec(message.arguments?.expression ?? '')?.[1];
    askedAt[name]?.add((point.timeline?.total ?? 0) + 1);
    return message;
  };
  const run = await RecordedRun.start({ binary }, [], [point], { seen });
  t.after(() => run.close());
  assert.equal(await run.nextStop(), undefined);
  assert.deepEqual(await textsOf(point, { style: 'v' }), [
    'EUR',
    'USD',
    'back!!!',
    'USD',
    'back!!!!!',
  ]);
  assert.deepEqual(askedAt, { unit: new Set([1]), refund: new Set([3]) });
});
