// Each expected text compiles, and is as gofmt leaves it.

import assert from 'node:assert/strict';
import { describe, it } from 'node:test';
import * as go from '../support/go-types';
import { assign, documentOf, lines, make, pointer, snapshotOf, unread } from '../support/go-values';
import * as library from '../support/library-values';

const Point = go.struct('main.Point', { X: go.int, Y: go.int });
const Node = go.struct('main.Node', (self) => ({ Name: go.string, Next: go.pointerTo(self) }));
const ints = go.sliceOf(go.int);

function itWrites(name, subject, text, complete = true) {
  it(name, async () => {
    const document = await documentOf(subject, { style: 'go' });
    assert.deepEqual({ text: document.text, complete: document.complete }, { text, complete });
  });
}

describe('a plain value', () => {
  itWrites(
    'has no zero fields and no element types',
    make(go.sliceOf(go.pointerTo(Point)), [{ X: 1 }, {}, null]),
    '[]*Point{{X: 1}, {}, nil}',
  );
  itWrites(
    'has sorted keys',
    make(go.mapOf(go.string, go.int), { b: 2, a: 1 }),
    'map[string]int{"a": 1, "b": 2}',
  );
  itWrites(
    'keeps its type in an interface',
    make(go.sliceOf(go.any), [
      1,
      make(go.int64, 1),
      make(go.float64, 1),
      make(go.pointerTo(go.int)),
    ]),
    '[]any{1, int64(1), 1.0, (*int)(nil)}',
  );
  itWrites(
    'has text for bytes that are text',
    make(go.sliceOf(go.byte), 'hello'),
    '[]byte("hello")',
  );
  itWrites('has escapes for bytes that are not UTF-8', make(go.string, 'a\udcff"'), '"a\\xff\\""');
  itWrites(
    'has calls for the floats that are no constants',
    make(go.sliceOf(go.float64), [NaN, -Infinity, -0]),
    '[]float64{math.NaN(), math.Inf(-1), math.Copysign(0, -1)}',
  );

  const Counter = go.struct('main.Counter', { mu: library.Mutex, n: go.int });
  itWrites(
    'is unlocked, and says so',
    make(Counter, { mu: { state: 1 }, n: 2 }),
    'Counter{\n\t// Left out: the state of mu, which is in use.\n\tn: 2,\n}',
    false,
  );

  const Access = go.named('main.Access', go.int);
  const flags = ['Read', 'Write'].map((name) => ({ path: 'main', name }));
  const constants = new Map([[Access, new Map([[3, flags]])]]);
  itWrites(
    'has the names of constants',
    snapshotOf(make(Access, 3), { names: { constants } }),
    'Read | Write',
  );

  const number = pointer(make(go.int, 23));
  itWrites('uses new from Go 1.26 on', snapshotOf(number, { home: { goMinor: 26 } }), 'new(23)');
  itWrites(
    'does without new before that',
    snapshotOf(number, { home: { goMinor: 25 } }),
    '&[]int{23}[0]',
  );

  const Letter = go.struct('main.Letter', { To: go.string, Subject: go.string, Sent: go.bool });
  itWrites(
    'is broken into lines with aligned values if it is long',
    make(Letter, {
      To: 'The keeper of the lighthouse',
      Subject: 'The lamp has gone out again this week',
      Sent: true,
    }),
    lines(
      'Letter{',
      '\tTo:      "The keeper of the lighthouse",',
      '\tSubject: "The lamp has gone out again this week",',
      '\tSent:    true,',
      '}',
    ),
  );
});

describe('sharing', () => {
  const point = pointer(make(Point, { X: 1 }));
  const points = go.sliceOf(point.type);
  itWrites(
    'gives a shared pointer a variable',
    make(points, [point, point]),
    lines('func() []*Point {', '\tpoint := &Point{X: 1}', '\treturn []*Point{point, point}', '}()'),
  );
  itWrites(
    'keeps equal values apart',
    make(points, [{ X: 1 }, { X: 1 }]),
    '[]*Point{{X: 1}, {X: 1}}',
  );

  const own = pointer(make(go.struct('main.point', { x: go.int }), { x: 1 }));
  itWrites(
    'hides no type behind a variable',
    make(go.sliceOf(own.type), [own, own]),
    lines(
      'func() []*point {',
      '\tpoint1 := &point{x: 1}',
      '\treturn []*point{point1, point1}',
      '}()',
    ),
  );

  const whole = make(ints, [1, 2, 3]);
  const tail = { ...make(ints, [2, 3]), address: whole.address + go.int.size };
  itWrites(
    'cuts slices of one array from it',
    make(go.sliceOf(ints), [whole, tail]),
    lines(
      'func() [][]int {',
      '\titems := []int{1, 2, 3}',
      '\treturn [][]int{items, items[1:]}',
      '}()',
    ),
  );

  const inner = pointer(make(go.int, 1), point.target.address);
  itWrites(
    'points into a struct',
    make(go.sliceOf(go.any), [point, inner]),
    lines('func() []any {', '\tpoint := &Point{X: 1}', '\treturn []any{point, &point.X}', '}()'),
  );
});

describe('a cycle is closed by an assignment', () => {
  const node = pointer(make(Node, { Name: 'a' }));
  itWrites(
    'to a field',
    assign(node, { Next: node }),
    lines(
      'func() *Node {',
      '\tnode := &Node{Name: "a"}',
      '\tnode.Next = node',
      '\treturn node',
      '}()',
    ),
  );

  const first = pointer(make(Node, { Name: 'a' }));
  itWrites(
    'once for a ring of two',
    assign(first, { Next: { Name: 'b', Next: first } }),
    lines(
      'func() *Node {',
      '\tnode := &Node{Name: "a"}',
      '\tnode.Next = &Node{Name: "b", Next: node}',
      '\treturn node',
      '}()',
    ),
  );

  const map = make(go.mapOf(go.string, go.any), { self: null });
  map.values[0] = make(go.any, map);
  itWrites(
    "to a map's entry",
    map,
    lines(
      'func() map[string]any {',
      '\tm := map[string]any{}',
      '\tm["self"] = m',
      '\treturn m',
      '}()',
    ),
  );
});

describe('a comment stands in place of', () => {
  const Account = go.struct('example.com/bank.Account', { Owner: go.string, balance: go.int });
  const Hooks = go.struct('main.Hooks', { Open: go.func, Close: go.func });
  const hidden = make(go.struct('example.com/bank/internal/ledger.Entry', { N: go.int }), { N: 1 });
  const cases = {
    "another package's private field": [
      make(Account, { Owner: 'a', balance: 1 }),
      'bank.Account{Owner: "a"} /* Left out: private fields of bank.Account (balance). */',
    ],
    'a type that cannot be imported': [
      make(go.sliceOf(go.any), [1, hidden]),
      lines(
        '[]any{',
        '\t1,',
        '\t// Left out: a ledger.Entry, which cannot be named here.',
        '\tnil,',
        '}',
      ),
    ],
    'a closure': [
      make(Hooks, { Open: 'runtime.GC', Close: 'main.main.func1' }),
      lines(
        'Hooks{',
        '\tOpen: runtime.GC,',
        '\t// Left out: Close, the closure main.main.func1.',
        '}',
      ),
    ],
    "a channel's contents": [
      make(go.chanOf(go.int), { capacity: 3, queued: [1] }),
      'make(chan int, 3) /* Left out: the contents of a channel (1 queued). */',
    ],
    'an unreadable field': [
      make(Point, { X: 1, Y: unread(go.int) }),
      lines('Point{', '\tX: 1,', '\t// Left out: Y, a value (unreadable: no memory at 0x10).', '}'),
    ],
  };
  for (const [name, [value, text]] of Object.entries(cases)) itWrites(name, value, text, false);
});

describe("a library's constructor makes", () => {
  const { background, bigInteger, Duration, fixedZone, newError, SECOND, time } = library;
  const eof = newError('EOF');
  const globals = new Map([[eof.target.address, { path: 'io', name: 'EOF' }]]);
  const cases = {
    'a duration': [make(Duration, 90 * SECOND), '90 * time.Second'],
    'a time': [
      time('2001-09-09T01:46:40Z'),
      'time.Date(2001, time.September, 9, 1, 46, 40, 0, time.UTC)',
    ],
    'a time in a zone': [
      time('2001-09-09T01:46:40Z', fixedZone('CET', 3600)),
      'time.Date(2001, time.September, 9, 2, 46, 40, 0, time.FixedZone("CET", 3600))',
    ],
    'an IP of four bytes': [make(library.IP, [10, 0, 0, 1]), 'net.ParseIP("10.0.0.1").To4()'],
    'a small big.Int': [bigInteger(-5n), 'big.NewInt(-5)'],
    'a large big.Int': [
      bigInteger(2n ** 64n),
      lines(
        'func() *big.Int {',
        '\tn, _ := new(big.Int).SetString("18446744073709551616", 10)',
        '\treturn n',
        '}()',
      ),
    ],
    'an error that only reads like a sentinel': [
      snapshotOf(newError('EOF'), { names: { globals } }),
      'errors.New("EOF")',
    ],
    'an error that wraps a sentinel': [
      snapshotOf(library.wrappedError('at 5%: EOF', eof), { names: { globals } }),
      'fmt.Errorf("at 5%%: %w", io.EOF)',
    ],
    'a context': [
      library.withValue(background, 'user', 7),
      'context.WithValue(context.Background(), "user", 7)',
    ],
  };
  for (const [name, [value, text]] of Object.entries(cases)) itWrites(name, value, text);
});
