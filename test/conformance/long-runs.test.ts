// A long run of typed code shares the thread, and can be ended. One that fails tells what it printed.

import assert from 'node:assert/strict';
import { after, before, describe, it } from 'node:test';
import { inspect } from '../../src/inspect/inspect';
import { withDefaults } from '../../src/settings/definitions';
import { Debuggee } from '../support/debuggee';
import { compiled, DEBUG, shown, tree } from '../support/source-trees';

const MAIN = `package main

import (
	"fmt"
	"log"
	"reflect"
	"runtime"
	"slices"
	"sort"
	"sync"
)

type account struct{ Name, Password, Note string }

func (a account) Token() string { fmt.Print("t0ps3cret"); panic("no token") }

type spinner int

func (s spinner) String() string { return fmt.Sprint(spin(int(s))) }

func spin(turns int) (sum int) {
	for i := 0; i != turns; i++ {
		sum += i & 1
	}
	return sum
}

func fib(n int) int {
	if n < 2 {
		return n
	}
	return fib(n-1) + fib(n-2)
}

func main() {
	turns := -1
	user := account{"ann", "hunter2-hunter2", "set hunter2-hunter2"}
	var shared sync.Map
	shared.Store(1, 1)
	closure := func() int { return spin(turns) }
	bound := spinner(turns).String
	lazy := sync.OnceValue(closure)
	small := spinner(10)
	runtime.Breakpoint()
	runtime.Breakpoint()
	runtime.KeepAlive([]any{turns, user, &shared, closure, bound, lazy, small, fib, log.Print, reflect.ValueOf, sort.Slice, slices.Max[[]int]})
}
`;

/** None of these ends. */
const ENDLESS = {
  'a loop': 'for {}',
  'a goto': 'n := 0; again: n++; goto again',
  recursion: 'fib(90)',
  'the condition of a loop': 'for spin(turns) > 0 {}',
  'a deferred call': 'func() { defer spin(turns) }()',
  'a loop over a function': 'for range slices.Values([]int{1}) { spin(turns) }',
  'a comparison for sort':
    'sort.Slice([]int{1, 2}, func(i, j int) bool { return spin(turns) > 0 })',
  'a method that fmt calls': 'fmt.Sprint(spinner(turns))',
  'a call through reflect': 'reflect.ValueOf(spinner(turns)).Method(0).Call(nil)',
  'a function that reflect has made':
    'reflect.MakeFunc(reflect.TypeOf(func() {}), func([]reflect.Value) []reflect.Value { for {} }).Interface().(func())()',
  'a visit of a sync.Map': 'shared.Range(func(_, _ any) bool { return spin(turns) > 0 })',
  "a pool's New": '(&sync.Pool{New: func() any { return spin(turns) }}).Get()',
  "the program's closure": 'closure()',
  "the program's method value": 'bound()',
  'the second run of a loop over a map':
    'for key := range map[int]int{1: 1, 2: 2} { spin(1 - key); break }; 0',
};
/** Only a run lets the event loop turn so often in a row while the debugger has nothing to answer. */
const IDLE_TURNS = 3;

describe('typed code', () => {
  let debuggee;
  before(async () => {
    const folder = tree('long runs', {
      'go.mod': 'module example.com/app\n\ngo 1.24\n',
      'main.go': MAIN,
    });
    debuggee = await Debuggee.start(compiled('long runs', folder, ['build', ...DEBUG]));
    await text('fmt.Sprint(spin(1))');
  });
  after(() => debuggee?.close());

  const text = async (code, choices = {}) => (await shown(debuggee, code, choices)).text;
  const failure = (code, choices = {}) => text(code, choices).then(assert.fail, (e) => e.message);

  /** Inspects some code, and calls `act` once if the code gives way to the event loop. */
  async function during(code, act, signal = undefined) {
    let [pending, idle, isOver] = [0, 0, false];
    debuggee.adapter = {
      request(command, args) {
        [pending, idle] = [pending + 1, 0];
        return debuggee.request(command, args).finally(() => pending--);
      },
    };
    const watch = () => {
      if (isOver) return;
      if (pending === 0 && ++idle === IDLE_TURNS) act();
      else setImmediate(watch);
    };
    setImmediate(watch);
    try {
      return (await debuggee.inspect(code, { signal })).snapshot.root;
    } finally {
      isOver = true;
      debuggee.adapter = debuggee.connection;
    }
  }

  it('does not wait for the event loop if it is small', async () => {
    let hasRested = false;
    assert.equal((await during('spin(10) == 5', () => (hasRested = true))).value, true);
    assert.ok(!hasRested);
  });

  for (const [place, code] of Object.entries(ENDLESS))
    it(`is cancelled in ${place}`, async () => {
      const controller = new AbortController();
      await assert.rejects(
        during(code, () => controller.abort(), controller.signal),
        { message: 'The value was not read: cancelled.' },
      );
    });

  it('gives its own result while other code and methods run in between', async () => {
    let others;
    const result = await during(
      'func() (n int) { defer func() { n += recover().(int) }(); defer func() { n = spin(6_000_000) }(); panic(1) }()',
      () => (others = Promise.all(['small', 'spin(2_000_000)', 'fib(20)'].map((e) => text(e)))),
    );
    assert.equal(result.value, 3_000_001);
    assert.deepEqual(await others, ['5', '1000000', '6765']);
  });

  it('has a smaller limit where it cannot pause', async () => {
    assert.match(
      await failure('log.Print(spinner(turns))'),
      /more than 2,000,000 steps in a part that cannot pause/,
    );
  });

  it('is refused unread if it is very long', async () => {
    assert.equal(
      await failure(`n := 0; ${'n += fib(1); '.repeat(80_000)}n`),
      'Cannot evaluate code of more than 100,000 characters.',
    );
  });

  describe('that fails', () => {
    const REDACTING = { redact: ['password', 'token'] };
    const after = async (code, choices = {}) =>
      (await failure(code, choices)).slice(`Cannot evaluate ${code}: `.length);

    it('tells what it printed before a panic, a refusal or a limit', async () => {
      assert.equal(
        await after('fmt.Println(user.Name, map[int]int{1: 2, 3: 4}); panic("é")'),
        'it panics: é. It first printed "ann map[1:2 3:4]\\n".',
      );
      assert.equal(
        await after('fmt.Print(map[int]int{1: 2, 3: 4}, "\\x1b[2J\\xff"); go spin(1)'),
        'it starts a goroutine. It first printed "map[1:2 3:4]\\x1b[2J\\xff".',
      );
      assert.equal(
        await after('print("go"); for {}'),
        'it takes more than 20,000,000 steps. It first printed "go".',
      );
    });

    it('keeps the end of a long output, and the start of a long panic', async () => {
      assert.match(
        await after('for i := range 5000 { println(i) }; panic(fmt.Sprint(make([]int, 5000)))'),
        /^it panics: \[(0 ){499}0…\. What it printed first ends in "4800\\n(\d{4}\\n){199}"\.$/,
      );
    });

    it("leaves out an output that depends on a map's order", async () => {
      const printing = 'for key := range map[int]int{1: 1, 2: 2} { print(key) }';
      assert.equal(await after(`${printing}; panic(1)`), 'it panics: 1.');
      assert.equal(await after(`${printing}; go spin(1)`), 'it starts a goroutine.');
    });

    it('redacts the output', async () => {
      for (const field of ['Password', 'Note'])
        assert.doesNotMatch(await after(`print(user.${field}); panic(1)`, REDACTING), /hunter/);
      assert.equal(
        await after('print("id=1 password=", 1234567); panic(1)', REDACTING),
        'it panics: 1. It first printed "id=1 password=<redacted>".',
      );
      assert.equal(
        await after('user.Token()', REDACTING),
        'it panics: no token. What it printed first is redacted.',
      );
    });

    it('keeps no output in the error of a hit, which outlives the patterns', async () => {
      await assert.rejects(
        inspect(debuggee.target('user.Token()'), withDefaults({}), { isHit: true }),
        { message: 'Cannot evaluate user.Token(): it panics: no token.' },
      );
    });
  });

  it('ends when the program is resumed', async () => {
    let resumed;
    await assert.rejects(
      during('for { fmt.Sprint(1) }', () => (resumed = debuggee.continue())),
      /the program has moved on/,
    );
    await resumed;
  });
});
