// The program's closures, callbacks, channels and local time, against what the compiled program prints.

import assert from 'node:assert/strict';
import { execFileSync } from 'node:child_process';
import { existsSync, writeFileSync } from 'node:fs';
import path from 'node:path';
import { after, before, describe, it } from 'node:test';
import { Debuggee } from '../support/debuggee';
import { build, workspace } from '../support/go';
import { shown, started } from '../support/source-trees';

/** Each is the body of a `func() any`. These also work where the compiler has inlined the closure. */
const EVEN_IF_OPTIMISED = {
  'a generic closure, by its dictionary': 'return h.Described() + h.OfMap()',
  'a generic closure, by its signature': 'return []ID{h.Lazy(), h.Lazy(), h.Getter()}',
  'the cached result of a package variable': 'return fmt.Sprint(loaded())',
  "a closure of another package's function": 'return slices.Collect(h.Words)',
  'literals on one line, by their signatures': 'return fmt.Sprint(number(), word())',
  'an instance of a generic function, and a method of a generic type':
    'return []ID{h.Instance(1), h.Method()}',
};
const QUESTIONS = {
  ...EVEN_IF_OPTIMISED,
  "the standard library's iterators":
    'return fmt.Sprint(slices.Collect(h.Values), slices.Sorted(h.Keys))',
  'parameters of one shape': 'return h.Pair()',
  'method values and instances that generic code has made':
    'return fmt.Sprint(h.Bound(), h.Kind(), h.Same(1), h.Fixed(1))',
  'literals on one line, by their numbers':
    'return []int{h.First(), h.Second(), h.Sure(), h.Nested()()}',
  'a closure that uses a type of its function': 'return fmt.Sprintf("%#v", h.Local())',
  'a template with functions of the program':
    'var b strings.Builder; h.Page.Execute(&b, []int{1, 3}); return b.String()',
  'a flag that points to a field': 'h.Flags.Parse([]string{"-port=9"}); return h.Port',
  'a field that a flag points to': 'h.Port++; return h.Flags.Lookup("port").Value',
  "a log's own handler": 'h.Log.Info("hi", "n", 1); return h.Lines',
  'a private field through reflect':
    'return fmt.Sprint(privateField(h.Flags, 1), privateField(&Login{"a", "b"}, 1))',
  'a channel through reflect':
    'c := reflect.ValueOf(h.Queue); first, _ := c.Recv(); none, ok := c.TryRecv(); c.Send(first); c.Close(); return fmt.Sprint(first.Elem(), none.IsValid(), ok, c.Len())',
  'a channel that reflect has made':
    'c := reflect.MakeChan(reflect.TypeOf(h.Queue), 1); id := reflect.ValueOf(h.Queued); return fmt.Sprint(c.TrySend(id), c.TrySend(id))',
  'a WaitGroup': 'var group sync.WaitGroup; group.Add(1); group.Done(); group.Wait(); return 1',
};
const LOCAL_TIME =
  'return fmt.Sprint(h.Start, h.Start.AddDate(0, 6, 0).Format(time.RFC1123), time.Local, time.Unix(0, 0).Hour())';
const BODIES = [...Object.values(QUESTIONS), LOCAL_TIME];

const folder = workspace('hooks', {
  'hooks/questions.go': `package main
import ("fmt"; "reflect"; "slices"; "strings"; "sync"; "time")
func init() { questions = []func() any{\n${BODIES.map((body) => `func() any { ${body} },\n`).join('')}} }
`,
});
const binary = build(folder, 'hooks');

async function assertAsCompiled(debuggee, body, { env = {}, ...choices } = {}) {
  const options = { encoding: 'utf8', env: { ...process.env, ...env } };
  const real = execFileSync(binary, [String(BODIES.indexOf(body))], options);
  assert.equal((await shown(debuggee, `fmt.Sprint(func() any { ${body} }())`, choices)).text, real);
}

describe("the program's hooks", () => {
  let debuggee;
  before(async () => (debuggee = await Debuggee.start(binary)));
  after(() => debuggee?.close());

  for (const [title, body] of Object.entries(QUESTIONS))
    it(`run as compiled: ${title}`, () => assertAsCompiled(debuggee, body));

  for (const [code, reason] of Object.entries({
    'h.Copies()': /cannot tell the type of a variable in a generic closure/,
    'h.Doubtful()': /a closure of the program whose source cannot be told/,
    'h.TimedLog.Info("hi")': /through a handler that uses the clock/,
    'iter.Pull(h.Values)': /it starts a goroutine/,
  }))
    it(`decline ${code}`, () => assert.rejects(shown(debuggee, code), reason));

  it('give no secret out of a generic closure', async () => {
    assert.equal((await shown(debuggee, 'h.OfLogin()')).text, '{ann hunter2}');
    for (const [code, pattern] of [
      ['h.OfLogin()', 'password'],
      ['h.OfLogin()', 'b.value'],
      ['h.Described()', 'password'],
      ['h.Described()', 'list'],
    ])
      await assert.rejects(shown(debuggee, code, { redact: [pattern] }), /redacted/, pattern);
  });

  it('may give a channel that the code has made or changed', async () => {
    const brief = async (code) =>
      (await shown(debuggee, code, { style: 'brief' })).text.replace(/\s+/g, ' ');
    assert.match(
      await brief('c := make(chan string, 3); c <- "a"; c <- "b"; <-c; close(c); c'),
      /chan string \(1 of 3, closed\).*"b"/,
    );
    assert.equal((await shown(debuggee, 'c := make(chan int); c')).text, '<new>');
    assert.match(await brief('id := ID(8); h.Queue <- &id; h.Queue'), /\(2 of 3\).*0.*8/);
    assert.match(await brief('*h.Queued = 6; h.Queue'), /\(1 of 3\).*6/);
    assert.match(await brief('h.Queue'), /\(1 of 3\).*0/);
    const twice = 'c, d := make(chan int, 1), make(chan int, 2); []chan int{c, c, d}';
    const { text } = await shown(debuggee, twice, { style: 'go' });
    assert.deepEqual(text.match(/make\(.*?\)/g), ['make(chan int, 1)', 'make(chan int, 2)']);
  });
});

describe("an optimised program's hooks", () => {
  let debuggee;
  before(async () => {
    const optimised = workspace('hooks optimised', {
      'hooks/questions.go':
        'package main\nfunc init() { questions = append(questions, func() any { return []any{number, word} }) }\n',
    });
    debuggee = await Debuggee.start(build(optimised, 'hooks', { flags: [] }));
  });
  after(() => debuggee?.close());

  for (const [title, body] of Object.entries(EVEN_IF_OPTIMISED))
    it(`run as compiled: ${title}`, () => assertAsCompiled(debuggee, body));

  it('decline a closure whose type arguments were lost with inlining', () =>
    assert.rejects(shown(debuggee, 'slices.Collect(h.Values)'), /whose type arguments/));
});

describe('local time, before the program has loaded its zone', () => {
  const zoneFile = path.join(folder, 'zone');
  // This is a zone of no changes, 90 minutes east and called XYZ.
  const counts = `${'00'.repeat(32)}0000000100000004`;
  writeFileSync(zoneFile, Buffer.from(`545a6966${counts}00001518000058595a00`, 'hex'));
  const within = (t, TZ, more = {}) =>
    started(t, binary, { launch: { env: { TZ, API_TOKEN: 'hunter2-hunter2' }, ...more } });

  for (const TZ of [null, '', `:${zoneFile}`])
    it(`is Go's with TZ ${TZ?.startsWith(':') ? 'as a path' : JSON.stringify(TZ)}`, async (t) => {
      const choices = { env: { TZ: TZ ?? undefined }, redact: ['token'] };
      await assertAsCompiled(await within(t, TZ), LOCAL_TIME, choices);
    });

  it("is Go's for a zone's name, if this machine has its file", async (t) => {
    const TZ = 'Europe/Berlin';
    const answer = assertAsCompiled(await within(t, TZ), LOCAL_TIME, { env: { TZ } });
    await (existsSync(`/usr/share/zoneinfo/${TZ}`) ? answer : assert.rejects(answer, /no file/));
  });

  it('takes no file that is no zone, and no variable that is redacted', async (t) => {
    const debuggee = await within(t, path.join(folder, 'go.mod'));
    await assert.rejects(shown(debuggee, 'h.Start.Hour()'), /Spew finds no file for it/);
    await assert.rejects(shown(debuggee, 'h.Start.Hour()', { redact: ['TZ'] }), /redacted/);
    await assert.rejects(
      shown(debuggee, 'os.Getenv("API_TOKEN")', { redact: ['token'] }),
      /redacted/,
    );
  });

  it('takes no file if Delve may be on another machine', async (t) => {
    const debuggee = await within(t, zoneFile, { port: 1 });
    await assert.rejects(
      shown(debuggee, 'h.Start.Hour()'),
      /may not have the zone files of this machine/,
    );
  });
});
