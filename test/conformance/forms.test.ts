// Expressions that the source alone does not explain: Delve's own forms, the types of a function, and
// the names of a program that has no source.

import assert from 'node:assert/strict';
import { rmSync } from 'node:fs';
import { after, before, describe, it } from 'node:test';
import { Debuggee } from '../support/debuggee';
import { workspace } from '../support/go';
import { compiled, DEBUG, shown } from '../support/source-trees';

/** No note may say that Delve has computed a result. */
async function assertGives(debuggee, expected) {
  const found = {};
  for (const each of Object.keys(expected))
    found[each] = await shown(debuggee, each).then(
      ({ text, notes }) => text + (notes.includes('So Delve has') ? ' by Delve' : ''),
      ({ message }) => message.replace(/^Cannot \w+ /, '!').replace(`${each}:`, ''),
    );
  assert.deepEqual(found, expected);
}

function stoppedProgram(name, { flags = DEBUG, hasSource = true } = {}) {
  const program = {};
  before(async () => {
    const folder = workspace(name);
    const binary = compiled(name, folder, ['build', ...flags, './forms']);
    if (!hasSource) rmSync(folder, { recursive: true });
    program.debuggee = await Debuggee.start(binary);
  });
  after(() => program.debuggee?.close());
  return program;
}

const OWN_TYPES = {
  'p.Shape == nil, p.Hook != nil': 'false\ntrue',
  'p.Shape.(*Circle).R == 0.1': 'true',
  'c := p.Shape.(*main.Circle); c.R + 0.2': '0.30000000000000004',
  'byName["absent"].ID': '0',
  'p.Level == conf.High': 'true',
  'conf.Max / 4.0': '2.5',
  'conf.Limit == 0.3': 'true',
  '"example.com/spewtest/forms/conf".Limit * 3': '0.8999999999999999',
  'len(conf.Names) + global': '9',
  'conf.Word(p.Runes)[1198:]': 'é',
  'len(string(p.Runes) + "!")': '1201',
  'state == Paid': 'true',
  '^State(global)': '248',
  '[]Base{{ID: global}}': '[{7}]',
};

const DELVES_FORMS = {
  'p.Shape.R == 0.1': 'true',
  'p.Extra.(data).Extra.(data) + 1': '4',
  'anys[at+1].(data).ID': '2',
  'large["k49999"].(data).ID': '49999',
  'large["k7"].ID + 1': '8',
  'err.Op + "!"': 'open!',
  'jobs.qcount + 1': '2',
  'increase.count * 2': '10',
  'runtime.curg.goid == 1': 'true',
  '(*main.Base)(uintptr(p)).ID + 1': '5',
  'uintptr(p) > 0': 'true by Delve',
  '"main.State"(1)': '1 by Delve',
  'p.Extra = 1; p.Extra.(data)':
    "! it uses one of the debugger's own forms after it has changed a value.",
};

describe('an expression that the source does not explain', () => {
  const program = stoppedProgram('forms');

  it("has Go's answer for the program's types", () => assertGives(program.debuggee, OWN_TYPES));

  it("may hold Delve's own forms", () => assertGives(program.debuggee, DELVES_FORMS));

  it('never has Delve search a large map', async (t) => {
    const { debuggee } = program;
    const asked = [];
    debuggee.adapter = {
      request: (command, args) => (asked.push(args.expression), debuggee.request(command, args)),
    };
    t.after(() => (debuggee.adapter = debuggee.connection));
    await assertGives(debuggee, {
      'large["k49998"].ID': '49998',
      'uintptr(large["k1"].(data)) > 0': '! a *main.Base cannot be converted to a uintptr.',
    });
    assert.deepEqual(
      asked.filter((each) => each?.includes('large[')),
      [],
    );
  });

  it("masks a secret behind one of Delve's forms", async () => {
    for (const expression of ['err.Path + "!"', 'err.(data).Path[0:1:1]', 'x := err.Path; x']) {
      const { text } = await shown(program.debuggee, expression, { redact: ['^Path$'] }).catch(
        ({ message }) => ({ text: message }),
      );
      assert.match(text, /redacted|cannot be sliced/, expression);
    }
  });

  it('names the types that its function declares', () =>
    assertGives(program.debuggee, {
      'mine.(item).N': '2',
      'slices.IndexFunc(items, func(each item) bool { return each.N == 1 })': '1',
      'append(items, item{3})': '[{2} {1} {3}]',
      'others.(item)': '! it compares types that are declared inside a function.',
    }));

  it('names the type parameters of its function and of its receiver', async () => {
    const { debuggee } = program;
    await debuggee.continue();
    await assertGives(debuggee, {
      'fmt.Sprintf("%T", *new(T))': 'main.State',
      'slices.MaxFunc(s.items, func(a, b T) int { return compare(b, a) })': '1',
    });
    await debuggee.continue();
    await assertGives(debuggee, {
      'fmt.Sprintf("%T", map[V]K{})': 'map[float32]string',
      size: '9',
    });
  });
});

describe('an expression with no source', () => {
  const program = stoppedProgram('forms without source', { hasSource: false });

  it("has Go's answer for the program's types", () => assertGives(program.debuggee, OWN_TYPES));

  it("may hold Delve's own forms", () => assertGives(program.debuggee, DELVES_FORMS));

  it('is refused if it needs the source', () =>
    assertGives(program.debuggee, {
      'p.Shape.Area()': '! it needs the source of main.Shape.',
      'other()': '! the source of main is not on this machine.',
    }));
});

describe('an expression in an optimised build', () => {
  const program = stoppedProgram('optimised forms', { flags: [] });

  it('says what is optimised away', async () => {
    const { debuggee } = program;
    for (let stop = 0; stop < 3; stop++) await debuggee.continue();
    for (const expression of ['text', 'text[0]', 'text + "!"', 'small', 'small[1] + 1', 'first']) {
      const { text } = await shown(debuggee, expression).catch(({ message }) => ({
        text: message,
      }));
      assert.match(text, /optimised away/, expression);
    }
  });
});
