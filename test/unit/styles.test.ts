// The texts of the styles that stand for a library are that library's own, but for the addresses.

import assert from 'node:assert/strict';
import { describe, it } from 'node:test';
import { STYLE_NAMES } from '../../src/settings/definitions';
import type { StyleName } from '../../src/settings/definitions';
import * as go from '../support/go-types';
import {
  assign,
  cutShort,
  documentOf,
  lines,
  make,
  pointer,
  snapshotOf,
  textOf,
  unread,
} from '../support/go-values';
import { Duration, IP, newError, SECOND, Time, time } from '../support/library-values';

const Point = go.struct('main.Point', { X: go.int, Y: go.int });
const Order = go.struct('main.Order', {
  ID: go.int,
  Note: go.string,
  Price: go.float64,
  Tags: go.sliceOf(go.string),
  Stock: go.mapOf(go.string, go.int),
  At: go.pointerTo(Point),
  Extra: go.any,
  Next: go.pointerTo(Point),
  paid: go.bool,
});
const order = make(Order, {
  ID: 7,
  Note: 'é\n',
  Price: 2.5,
  Tags: ['a', 'b'],
  Stock: { b: 2, a: 1 },
  At: pointer(make(Point, { X: 1 }), 0xc000010000),
  Extra: 3,
  paid: true,
});

function itPrints(value, texts: Partial<Record<StyleName, string>>) {
  for (const [style, text] of Object.entries(texts))
    it(`in ${style}`, async () => assert.equal(await textOf(value, { style }), text));
}

describe('a struct with fields of many kinds', () => {
  itPrints(order, {
    spew: String.raw`(main.Order) {
 ID: (int) 7,
 Note: (string) (len=3) "é\n",
 Price: (float64) 2.5,
 Tags: ([]string) (len=2 cap=2) {
  (string) (len=1) "a",
  (string) (len=1) "b"
 },
 Stock: (map[string]int) (len=2) {
  (string) (len=1) "a": (int) 1,
  (string) (len=1) "b": (int) 2
 },
 At: (*main.Point)(0xc000010000)({
  X: (int) 1,
  Y: (int) 0
 }),
 Extra: (int) 3,
 Next: (*main.Point)(<nil>),
 paid: (bool) true
}
`,
    v: '{7 é\n 2.5 [a b] map[a:1 b:2] <*>{1 0} 3 <nil> true}',
    '+v': '{ID:7 Note:é\n Price:2.5 Tags:[a b] Stock:map[a:1 b:2] At:<*>(0xc000010000){X:1 Y:0} Extra:3 Next:<nil> paid:true}',
    '#v': '(main.Order){ID:(int)7 Note:(string)é\n Price:(float64)2.5 Tags:([]string)[a b] Stock:(map[string]int)map[a:1 b:2] At:(*main.Point){X:(int)1 Y:(int)0} Extra:(int)3 Next:(*main.Point)<nil> paid:(bool)true}',
    '#+v':
      '(main.Order){ID:(int)7 Note:(string)é\n Price:(float64)2.5 Tags:([]string)[a b] Stock:(map[string]int)map[a:1 b:2] At:(*main.Point)(0xc000010000){X:(int)1 Y:(int)0} Extra:(int)3 Next:(*main.Point)<nil> paid:(bool)true}',
    litter: String.raw`main.Order{
  ID: 7,
  Note: "é\n",
  Price: 2.5,
  Tags: []string{
    "a",
    "b",
  },
  Stock: map[string]int{
    "a": 1,
    "b": 2,
  },
  At: &main.Point{
    X: 1,
    Y: 0,
  },
  Extra: 3,
  Next: nil,
}`,
    repr: String.raw`main.Order{ID: 7, Note: "é\n", Price: 2.5, Tags: []string{"a", "b"}, Stock: map[string]int{"a": 1, "b": 2}, At: &main.Point{X: 1}, Extra: int(3), paid: true}`,
    pretty: String.raw`main.Order{
    ID:    7,
    Note:  "é\n",
    Price: 2.5,
    Tags:  {"a", "b"},
    Stock: {"a":1, "b":2},
    At:    &main.Point{X:1, Y:0},
    Extra: int(3),
    Next:  (*main.Point)(nil),
    paid:  true,
}`,
    godebug: String.raw`{ID:    7,
 Note:  "é\n",
 Price: 2.5,
 Tags:  ["a",
         "b"],
 Stock: {a: 1,
         b: 2},
 At:    {X: 1,
         Y: 0},
 Extra: 3,
 Next:  nil}`,
    render: String.raw`main.Order{ID:7, Note:"é\n", Price:2.5, Tags:[]string{"a", "b"}, Stock:map[string]int{"a":1, "b":2}, At:(*main.Point){X:1, Y:0}, Extra:3, Next:(*main.Point)(nil), paid:true}`,
  });

  it('in json', async () => {
    const data = { ID: 7, Note: 'é\n', Price: 2.5, Tags: ['a', 'b'], Stock: { a: 1, b: 2 } };
    const rest = { At: { X: 1, Y: 0 }, Extra: 3, Next: null, paid: true };
    assert.equal(
      await textOf(order, { style: 'json' }),
      JSON.stringify({ ...data, ...rest }, null, 2),
    );
  });
});

describe('a cycle', () => {
  const Job = go.struct('main.Job', (self) => ({ Name: go.string, Next: go.pointerTo(self) }));
  const job = pointer(make(Job, { Name: 'a' }), 0xc000010000);
  itPrints(assign(job, { Next: job }), {
    spew: '(*main.Job)(0xc000010000)({\n Name: (string) (len=1) "a",\n Next: (*main.Job)(0xc000010000)(<already shown>)\n})\n',
    v: '<*>{a <*><shown>}',
    '+v': '<*>(0xc000010000){Name:a Next:<*>(0xc000010000)<shown>}',
    '#v': '(*main.Job){Name:(string)a Next:(*main.Job)<shown>}',
    '#+v': '(*main.Job)(0xc000010000){Name:(string)a Next:(*main.Job)(0xc000010000)<shown>}',
    litter: '&main.Job{ // p0\n  Name: "a",\n  Next: p0,\n}',
    repr: '&main.Job{Name: "a", Next: &...}',
    pretty: '&main.Job{\n    Name: "a",\n    Next: &main.Job{(CYCLIC REFERENCE)},\n}',
    godebug: '<#1> {Name: "a",\n      Next: <see #1>}',
    render: '(*main.Job){Name:"a", Next:<REC(*main.Job)>}',
    json: '{\n  "Name": "a",\n  "Next": {"$ref": "v"}\n}',
  });
});

describe('well-known types', () => {
  const Known = go.struct('main.Known', { Wait: Duration, When: Time, Err: go.error, IP });
  const known = make(Known, {
    Wait: 90 * SECOND,
    When: time('2001-09-09T01:46:40Z'),
    Err: newError('boom'),
    IP: [10, 0, 0, 1],
  });
  itPrints(known, {
    v: '{1m30s 2001-09-09 01:46:40 +0000 UTC <*>boom 10.0.0.1}',
    repr: 'main.Known{Wait: time.Duration(1m30s), When: time.Date(2001, time.September, 9, 1, 46, 40, 0, time.UTC), Err: &errors.errorString{s: "boom"}, IP: []uint8{10, 0, 0, 1}}',
    pretty: lines(
      'main.Known{',
      '    Wait: 90000000000,',
      '    When: time.Date(2001, time.September, 9, 1, 46, 40, 0, time.UTC),',
      '    Err:  &errors.errorString{s:"boom"},',
      '    IP:   {0xa, 0x0, 0x0, 0x1},',
      '}',
    ),
    godebug:
      '{Wait: 90000000000,\n When: 2001-09-09 01:46:40 +0000 UTC,\n Err:  boom,\n IP:   10.0.0.1}',
  });
});

describe('go-spew', () => {
  it('shows bytes as a hexdump', async () => {
    assert.equal(
      await textOf(make(go.sliceOf(go.byte), [...Buffer.from('0123456789abcdef'), 0, 255])),
      lines(
        '([]uint8) (len=18 cap=18) {',
        ' 00000000  30 31 32 33 34 35 36 37  38 39 61 62 63 64 65 66  |0123456789abcdef|',
        ' 00000010  00 ff                                             |..|',
        '}\n',
      ),
    );
  });

  it('spells numbers as Go does', async () => {
    const floats = [1e21, 1e-5, -Infinity, -0].map((each) => make(go.float64, each));
    const numbers = make(go.sliceOf(go.any), [make(go.uint64, 2n ** 64n - 1n), ...floats]);
    assert.equal(
      await textOf(numbers, { style: 'v' }),
      '[18446744073709551615 1e+21 1e-05 -Inf -0]',
    );
  });

  it('tells a nil slice from an empty one', async () => {
    assert.equal(await textOf(make(go.sliceOf(go.int))), '([]int) <nil>\n');
    assert.equal(await textOf(make(go.sliceOf(go.int), [])), '([]int) {\n}\n');
  });
});

describe("a setting gives the text of the library's option:", () => {
  const wait = make(Duration, 90 * SECOND);
  const points = make(go.sliceOf(Point), [{ X: 1 }]);
  const shared = pointer(make(Point, { X: 1, Y: 2 }));
  const Pair = go.struct('main.Pair', { A: shared.type, B: shared.type });
  const pair = make(Pair, { A: shared, B: shared });
  const cases = [
    [{ methods: 'off' }, wait, '(time.Duration) 90000000000\n'],
    [{ continueOnMethod: true }, wait, '(time.Duration) (1m30s) 90000000000\n'],
    [
      { maxDepth: 1, indent: '\t', capacities: false },
      make(go.sliceOf(go.sliceOf(go.int)), [[1]]),
      '([][]int) (len=1) {\n\t([]int) (len=1) {\n\t\t<max depth reached>\n\t}\n}\n',
    ],
    [
      { pointerAddresses: false },
      pair,
      '(main.Pair) {\n A: (*main.Point)({\n  X: (int) 1,\n  Y: (int) 2\n }),\n B: (*main.Point)({\n  X: (int) 1,\n  Y: (int) 2\n })\n}\n',
    ],
    [
      { style: 'litter', sharedPointers: 'label' },
      pair,
      'main.Pair{\n  A: &main.Point{ // p0\n    X: 1,\n    Y: 2,\n  },\n  B: p0,\n}',
    ],
    [
      { style: 'litter', compact: true, stripPackageNames: true, unexported: true },
      order,
      String.raw`Order{ID:7,Note:"é\n",Price:2.5,Tags:[]string{"a","b"},Stock:map[string]int{"a":1,"b":2},At:&Point{X:1,Y:0},Extra:3,Next:nil,paid:true}`,
    ],
    [
      { style: 'litter', strictGo: true },
      pointer(make(go.int, 1)),
      '(func(v int) *int { return &v })(1)',
    ],
    [{ style: 'repr', indent: '  ' }, points, '[]main.Point{\n  {\n    X: 1,\n  },\n}'],
    [
      { style: 'repr', explicitTypes: true, omitZero: false, omitEmpty: false },
      points,
      '[]main.Point{main.Point{X: 1, Y: 0}}',
    ],
    [
      { style: 'godebug', compact: true },
      order,
      String.raw`{ID:7,Note:"é\n",Price:2.5,Tags:["a","b"],Stock:{a:1,b:2},At:{X:1,Y:0},Extra:3,Next:nil}`,
    ],
    [{ style: 'godebug', diffable: true }, shared, '{\n X: 1,\n Y: 2,\n}'],
  ];
  for (const [choices, value, text] of cases)
    it(JSON.stringify(choices), async () => assert.equal(await textOf(value, choices), text));
});

it('writes in json what JSON has no plain form for', async () => {
  const values = make(go.sliceOf(go.any), [
    make(go.uint64, 2n ** 64n - 1n),
    make(go.float64, NaN),
    make(go.sliceOf(go.byte), 'hi'),
    make(go.mapOf(go.bool, go.int), [[true, 1]]),
    time('2001-09-09T01:46:40Z'),
  ]);
  assert.equal(
    await textOf(values, { style: 'json', compact: true }),
    '[18446744073709551615,"NaN","aGk=",[{"key":true,"value":1}],"2001-09-09T01:46:40Z"]',
  );
});

describe('what is missing is marked in place, and makes the text incomplete,', () => {
  for (const style of STYLE_NAMES)
    it(`in ${style}`, async () => {
      assert.equal((await documentOf(order, { style })).complete, true);
      const cases = [
        [make(Point, { X: 1, Y: unread(go.int) }), {}, /no memory at 0x10/],
        [cutShort(make(go.sliceOf(go.int), [1, 2]), 9), {}, /maxNodes is 100/],
        [order, { maxSize: 20 }, /cut at 20 bytes/],
      ];
      for (const [value, choices, mark] of cases) {
        const { text, complete } = await documentOf(value, { style, ...choices });
        assert.match(text, mark);
        assert.equal(complete, false, text);
      }
    });
});

it("reads one type's tags by the release of Go that each snapshot names", async () => {
  const Priced = go.struct('main.Priced', { Cost: go.int });
  Priced.fields[0].tag = 'json:"€"';
  const wireIn = (toolchainMinor) =>
    textOf(snapshotOf(make(Priced, { Cost: 7 }), { names: { toolchainMinor } }), { style: 'wire' });
  assert.equal(await wireIn(26), lines('{', '  "Cost": 7', '}'));
  assert.equal(await wireIn(27), lines('{', '  "€": 7', '}'));
});
