import assert from 'node:assert/strict';
import { describe, it } from 'node:test';
import { codeAt } from '../../src/inspect/why/question';

const SOURCE = `package main

func main() {
	port, err := Port("h:80x")
	user := load(port)
	count := 3
	show(count, user.Name, strings.ToUpper(err.Error())) // stop
	total := order.Sum(count,
		port)
	each(func() {
		count++
	})
}
`;
const STOP = SOURCE.split('\n').findIndex((line) => line.endsWith('// stop')) + 1;

describe('the code that "Why?" traces for the cursor', () => {
  for (const [place, code, stop = STOP] of [
    ['P^ort("h', 'Port("h:80x")'],
    ['h:^80x', 'Port("h:80x")'],
    ['e^rr :=', 'err'],
    ['e^rr :=', 'Port("h:80x")', 0],
    ['user.Na^me', 'user'],
    ['show(co^unt', 'show(count, user.Name, strings.ToUpper(err.Error()))'],
    ['str^ings', 'strings.ToUpper(err.Error())'],
    ['err.Er^ror', 'err.Error()'],
    ['to^tal', 'order.Sum(count,\n\t\tport)'],
    ['co^unt++', 'count'],
    ['^\tshow', undefined],
    ['^package', undefined],
  ])
    it(`is ${JSON.stringify(code)} at ${JSON.stringify(place)}`, async () => {
      const offset = SOURCE.indexOf(place.replace('^', '')) + place.indexOf('^');
      assert.equal(await codeAt(SOURCE, offset, stop || undefined), code);
    });
});
