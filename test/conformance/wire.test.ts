import assert from 'node:assert/strict';
import { before, describe, it } from 'node:test';
import { checkAll } from '../support/oracle';
import { assertSameWire, wireCases } from '../support/wire';

describe('the wire style, against encoding/json', () => {
  let cases;
  before(async () => (cases = await wireCases('wire', Number(process.env.RANDOM_TYPES ?? 80))));
  const assertSame = (all) =>
    checkAll(all, async ({ Name, Text, Error, document }) =>
      assertSameWire(Name, Text, Error, document),
    );
  const named = (pattern) => [...cases.values()].filter(({ Name }) => pattern.test(Name));

  it('writes the same for written values', () => assertSame(named(/^(?!random|declined)/)));

  it('writes the same for random values of random tagged types', (t) => {
    const random = named(/^random/);
    const written = random.filter(({ Error }) => !Error).length;
    t.diagnostic(`${random.length} values, of which Marshal writes ${written}`);
    assert.ok(written > 0.7 * random.length);
    return assertSame(random);
  });

  it('says where and why Marshal would fail, and is still JSON', () => {
    const failures = named(/^fails/);
    for (const { document } of failures) JSON.parse(document.text);
    assert.deepEqual(
      failures.map(({ document }) =>
        document.notes.join().replace('json.Marshal would fail at ', ''),
      ),
      [
        'v.(data).Done: unsupported type: chan int.',
        'v.([]interface {})[1]: unsupported type: func().',
        'v.(map[string]float64)["x"]: unsupported value: NaN.',
        'v: unsupported type: map[float64]int.',
        'v: invalid number literal.',
        'v.(data).Level: MarshalText of main.Level returns: no such level.',
        'v: MarshalJSON of json.RawMessage gives text that is not JSON.',
        'v: MarshalJSON of time.Time returns: Time.MarshalJSON: year outside of range [0,9999].',
        'v.(*main.node).Next: unsupported value: encountered a cycle via *main.node.',
      ],
    );
  });

  it('says where a method is declined', () => {
    const { text, complete, notes } = cases.get('declined').document;
    const why = 'MarshalJSON of main.Clock cannot be evaluated, as it uses the clock';
    assert.deepEqual(JSON.parse(text), { At: [{ $missing: why }] });
    assert.deepEqual([complete, notes.length], [false, 1]);
    assert.ok(notes[0].endsWith(`.At[0]: ${why}.`), notes[0]);
  });
});
