import assert from 'node:assert/strict';
import { after, before, describe, it } from 'node:test';
import { Debuggee } from '../support/debuggee';
import { sharedBuild } from '../support/go';

describe('the variable that was clicked', () => {
  let debuggee;
  before(async () => (debuggee = await Debuggee.start(sharedBuild('frames'))));
  after(() => debuggee?.close());

  async function frameOf(name) {
    for (const { id: threadId } of (await debuggee.request('threads', {})).threads) {
      const { stackFrames } = await debuggee.request('stackTrace', { threadId });
      const frame = stackFrames.find((frame) => frame.name.startsWith(name));
      if (frame) return frame.id;
    }
    assert.fail(`no frame ${name}`);
  }

  /** Opens rows as the editor would. A step is a name, a pattern, or a name and which of them. */
  async function open(container, steps, page = {}) {
    let variable = { variablesReference: container };
    for (const step of steps) {
      const [name, nth = 0] = Array.isArray(step) ? step : [step];
      container = variable.variablesReference;
      const paging = step === steps.at(-1) ? page : {};
      const { variables } = await debuggee.request('variables', {
        variablesReference: container,
        ...paging,
      });
      variable = variables.filter((row) => name.test?.(row.name) ?? row.name === name)[nth];
      assert.ok(variable, `no row ${name} among ${variables.map((row) => row.name)}`);
    }
    return { variable, container };
  }

  async function spew(click, choices = {}) {
    const shown = debuggee.state.stop.find(click);
    const subject = { shown, frameId: shown.frameId, expression: click.variable.name };
    const document = await debuggee.document(subject, {
      methods: 'off',
      pointerAddresses: false,
      indent: '',
      ...choices,
    });
    return (document.complete ? '' : 'CUT ') + document.text.replaceAll('\n', ' ').trim();
  }

  async function click(frame, steps, { page = {}, ...choices } = {}) {
    const { scopes } = await debuggee.request('scopes', { frameId: await frameOf(frame) });
    return spew(await open(scopes[0].variablesReference, steps, page), choices);
  }

  const string = (text) => `(string) (len=${text.length}) "${text}"`;
  const ring = (name) =>
    `(*main.Link)({ Name: ${string(name)}, Next: (*main.Link)(<already shown>) })`;
  const key = (a, b) => `(main.Key) { A: (int) ${a}, B: (int) ${b} }`;

  it('is read in its own frame and goroutine', async () => {
    assert.equal(await click('main.inner', ['x']), string('innermost frame'));
    assert.equal(await click('main.main', ['x']), string('main frame'));
    assert.equal(await click('main.worker', ['job', 'Name']), string('job'));
  });

  it('has its real type in a generic function', async () => {
    assert.equal(await click('main.generic', ['item']), key(5, 6));
    assert.equal(await click('main.generic', ['items']), '([]main.Key) <nil>');
  });

  for (const [which, name] of ['outer', 'middle'].entries()) {
    it(`is the ${name} of three that share a name`, async () => {
      const shadowed = (variable, ...steps) =>
        click('main.shadows', [[`(${variable})`, which], ...steps]);
      const n = which + 1;
      assert.equal(await shadowed('x'), ring(name));
      assert.equal(await shadowed('x', '', 'Next'), ring(name));
      assert.equal(await shadowed('list', '[0]'), `(int) ${n}`);
      assert.match(
        await shadowed('list'),
        new RegExp(`^\\(\\[\\]int\\) \\(len=${n} cap=${n}\\) { \\(int\\) ${n}`),
      );
      assert.equal(await shadowed('text'), string(name[0].repeat(600)));
      assert.equal(await shadowed('err'), `(*errors.errorString)({ s: ${string(name)} })`);
      assert.equal(
        await shadowed('table'),
        `(map[main.Key]string) (len=1) { ${key(n, n)}: ${string(name)} }`,
      );
      assert.equal(await shadowed('key'), key(n, n));
    });
  }

  it('keeps the sign of a shadowed zero, and the address of a shadowed pointer', async () => {
    assert.equal(await click('main.shadows', ['(zero)']), '(float64) -0');
    const text = await click('main.shadows', [['(x)', 1]], { pointerAddresses: true });
    assert.match(
      text,
      /^\(\*main.Link\)\((0x[\da-f]+)\).*Next: \(\*main.Link\)\(\1\)\(<already shown>\)/,
    );
  });

  it("is a map's key or value", async () => {
    assert.equal(await click('main.main', ['pairs', '[key 0]']), key(1, 2));
    assert.equal(
      await click('main.main', ['pairs', '[val 0]']),
      `(main.Link) { Name: ${string('one')}, Next: (*main.Link)(<nil>) }`,
    );
    assert.equal(await click('main.main', ['byKey', /^main.Key/]), '(float64) 0.25');
    assert.equal(await click('main.main', ['byKey', /^main.Key/, 'B']), '(int) 4');
    assert.equal(await click('main.main', ['byName', /^"kkk/]), ring('long'));
    assert.equal(await click('main.main', ['nans', 'NaN']), key(9, 9));
    assert.equal(await click('main.main', ['mixed', /main.Count/]), string('count'));
    assert.equal(await click('main.main', ['mixed', /uint16/]), string('uint16'));
    assert.equal(await click('main.main', ['pairs', 'len()']), '(int) 1');
  });

  it('is an element on a later page, or a blank field', async () => {
    const page = { filter: 'indexed', start: 200, count: 100 };
    assert.equal(await click('main.main', ['numbers', '[250]'], { page }), '(int) 250');
    assert.equal(await click('main.main', ['blanks', ['_', 1]]), '(int) 0');
  });

  it('is a watch, or its child', async () => {
    const args = { expression: '&global', frameId: await frameOf('main.main'), context: 'watch' };
    const { result: value, variablesReference } = await debuggee.request('evaluate', args);
    assert.equal(
      await spew({ variable: { name: '&global', value, variablesReference } }),
      '(*main.Key)({ A: (int) 7, B: (int) 8 })',
    );
    const { variable } = await open(variablesReference, ['global', 'B']);
    assert.equal(await spew({ variable }), '(int) 8');
  });

  it('has types that the linker kept no descriptor of', async () => {
    assert.equal(
      await click('main.main', ['plain']),
      [
        '(main.Plain) { On: (bool) true',
        'Length: (main.Meters) 3',
        'Count: (main.Count) 2',
        'Word: (main.Word) (len=1) "w"',
        'Row: (main.Row) (len=1 cap=1) { (main.Meters) 0.5 }',
        `Table: (main.Table) (len=1) { ${string('k')}: (int) 1 }`,
        'Grid: (main.Grid) (len=2 cap=2) { (main.Count) 1, (main.Count) 2 }',
        'Ref: (*main.Count)(9)',
        'Hook: (main.Hook) <nil>',
        'Pipe: (main.Pipe) <nil>',
        `Says: (*errors.errorString)({ s: ${string('e')} })`,
        `Node: (yaml.Node) { Tag: ${string('t')}, Kids: ([]*yaml.Node) <nil> }`,
        'Next: (*main.Plain)(<nil>) }',
      ].join(', '),
    );
  });

  it('is still the right one, and says what it lacks, where Delve gives no addresses', async () => {
    debuggee.refuse(/^dataBreakpointInfo/);
    assert.equal(await click('main.shadows', [['(key)', 1]]), key(2, 2));
    assert.equal(await click('main.main', ['pairs', '[key 0]', 'B']), '(int) 2');
    assert.match(
      await click('main.shadows', ['(x)'], { pointerAddresses: true }),
      /^CUT \(\*main.Link\)\(<address unknown>\).*"outer".*<already shown>/,
    );
    debuggee.refuse();
  });

  it('is refused once the program has moved on', async () => {
    const { scopes } = await debuggee.request('scopes', { frameId: debuggee.frameId });
    const clicked = await open(scopes[0].variablesReference, ['x']);
    const { stop } = debuggee.state;
    await debuggee.continue();
    assert.equal(debuggee.state.stop.find(clicked), undefined);
    await assert.rejects(debuggee.inspect({ stop, expression: 'x' }), /has moved on/);
  });

  it('may be an expression with no address', async () => {
    const text = async (expression) =>
      (await debuggee.text(expression, { indent: '' })).replaceAll('\n', ' ').trim();
    assert.equal(await text('count + 1'), '(main.Count) 10');
    assert.equal(await text('len(numbers) > 3'), '(bool) true');
    assert.equal(await text('plain.Length / 2'), '(main.Meters) 1.5');
    assert.equal(await text('numbers[249:251]'), '([]int) (len=2 cap=51) { (int) 0, (int) 250 }');
    assert.equal(await text('long[100:]'), string('k'.repeat(600)));
    assert.equal(await text('"a" + "b"'), string('ab'));
    assert.equal(await text('nil'), '(interface {}) <nil>');
    assert.equal(await text('1 << 62'), '(int) 4611686018427387904');
    assert.match(await text('[]byte(x)'), /\|main frame\| }$/);
    assert.match(await text('[]byte("hi")'), /\|hi\| }$/);
    assert.equal(await text('string(data)'), string('k'.repeat(1400)));
    assert.equal(await text('x[0]'), '(uint8) 109');
    assert.match(
      await text('complex(plain.Row[0], plain.Row[0])'),
      /^\(complex128\) (\(0.5\+0.5i\)|<unreadable)/,
    );
    assert.equal(await text('count, "a,b"'), `(main.Count) 9 ${string('a,b')}`);
    assert.equal(await text('plain.Length + 0.2'), '(main.Meters) 3.2');
    assert.match(await text('long + "!"'), /^\(string\) \(len=701\) "k{700}!"$|unreadable/);
    await assert.rejects(
      text('x.'),
      /Cannot read x\.: expected selector or type assertion, found the end\.$/,
    );
    assert.equal(await text('Count(1)'), '(main.Count) 1');
    await assert.rejects(
      text('nope'),
      /^Error: Cannot read nope: could not find symbol value for nope\.$/,
    );
    assert.match(await text('ring("r")'), /^\(\*main\.\w+\)\(<new>\).*"r"/);
    await assert.rejects(text('call ring("r")'), /leave out the word call/);
    await assert.rejects(
      text('dlv config maxStringLen 1'),
      /^Error: Cannot read dlv config maxStringLen 1: unexpected config\.$/,
    );
  });

  it('is not taken for another type where the debugger has only its shape', async () => {
    await debuggee.continue();
    const number = await debuggee.document('number');
    assert.equal(number.text, '(go.shape.uint16) 1\n');
    assert.match(number.notes.join(), /does not know this generic function's type arguments/);
    const unknown =
      /\(go\.shape\.\*uint8\) <unreadable: it points at 0x\w+, but to what type is unknown>/;
    const frameId = debuggee.frameId + 1;
    assert.match(await debuggee.text({ frameId, expression: 'escaped' }), unknown);
    assert.match(await debuggee.text({ frameId, expression: 'boxed' }), unknown);
    assert.match(
      await debuggee.text({ frameId, expression: 'pointer' }),
      /^\(\*main\.Key\)[^]* 1000,/,
    );
  });
});
