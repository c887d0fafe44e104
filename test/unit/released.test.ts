// People's key bindings, settings and scripts rely on these names. More may come, but none may go.

import assert from 'node:assert/strict';
import { describe, it } from 'node:test';
import manifest from '../../package.json';
import { HELP, parseInvocation } from '../../src/cli/arguments';
import { EXIT } from '../../src/cli/errors';
import { NdjsonReporter } from '../../src/cli/report';
import { withDefaults } from '../../src/settings/definitions';
import { problemWith } from '../../src/settings/validate';

const COMMANDS = [
  'spew.variable',
  'spew.expression',
  'spew.copyGoLiteral',
  'spew.copyGoFile',
  'spew.insertGoLiteral',
  'spew.copyGoTest',
  'spew.toggleRaw',
  'spew.callMethod',
  'spew.locals',
  'spew.selectForCompare',
  'spew.compareWithSelected',
  'spew.copyText',
  'spew.copyJson',
  'spew.copyRaw',
  'spew.copyPath',
  'spew.addToWatch',
  'spew.openInEditor',
  'spew.makeRoot',
  'spew.atCursor',
  'spew.copyWireJson',
  'spew.viewAs',
  'spew.showTable',
  'spew.showGraph',
  'spew.showPicture',
  'spew.goToTypeDefinition',
  'spew.findReferences',
  'spew.goroutines',
  'spew.why',
  'spew.lookAhead',
  'spew.openForecast',
  'spew.openAsItWas',
  'spew.heap',
  'spew.holders',
  'spew.instances',
  'spew.addPoint',
  'spew.removePoint',
  'spew.removeAllPoints',
  'spew.showHits',
  'spew.saveSnapshot',
];

const STYLES = [
  'spew',
  'v',
  '+v',
  '#v',
  '#+v',
  'litter',
  'repr',
  'pretty',
  'godebug',
  'render',
  'go',
  'go-file',
  'json',
  'wire',
  'csv',
  'mermaid',
  'brief',
];

/** A setting with `byStyle` has null as its default in the manifest, and the style decides. */
const SETTINGS = {
  style: { type: 'string', default: 'spew', choices: STYLES },
  indent: {
    type: 'string',
    default: ' ',
    byStyle: { litter: '  ', repr: '', pretty: '    ', json: '  ', brief: '  ' },
  },
  compact: { type: 'boolean', default: false },
  diffable: { type: 'boolean', default: false },
  shortList: { type: 'integer', default: 0 },
  align: { type: 'boolean', default: false },
  maxDepth: { type: 'integer', default: 0, byStyle: { pretty: 10 } },
  // The default of this one is free to change.
  methods: { type: 'string', choices: ['evaluate', 'builtin', 'call', 'off'] },
  maxLines: { type: 'integer', default: 200 },
  width: { type: 'integer', default: 100 },
  wrap: { type: 'boolean', default: true },
  defaultFormatters: { type: 'boolean', default: true },
  formatTime: { type: 'boolean', default: false },
  contents: { type: 'string', choices: ['panel', 'always', 'never'] },
  pointerMethods: { type: 'boolean', default: true },
  textMarshalers: { type: 'boolean', default: false, byStyle: { json: true } },
  continueOnMethod: { type: 'boolean', default: false },
  formatters: { type: 'object', default: {} },
  pointerAddresses: { type: 'boolean', default: true },
  capacities: { type: 'boolean', default: true },
  sharedPointers: {
    type: 'string',
    default: 'expand',
    byStyle: { litter: 'label' },
    choices: ['expand', 'label'],
  },
  sliceAliases: { type: 'boolean', default: false },
  sortKeys: { type: 'boolean', default: true },
  spewKeys: { type: 'boolean', default: false },
  hexIntegers: { type: 'boolean', default: false },
  stripPackageNames: { type: 'boolean', default: false },
  homePackage: { type: 'string', default: '' },
  explicitTypes: { type: 'boolean', default: false },
  alwaysIncludeType: { type: 'boolean', default: false },
  strictGo: { type: 'boolean', default: false },
  unexported: { type: 'boolean', default: true, byStyle: { litter: false, godebug: false } },
  omitNilPointers: { type: 'boolean', default: false },
  omitZero: { type: 'boolean', default: false, byStyle: { repr: true } },
  omitEmpty: { type: 'boolean', default: false, byStyle: { repr: true } },
  hideFields: { type: 'array', default: [], byStyle: { litter: ['^XXX_'] } },
  hideTypes: { type: 'array', default: [] },
  redact: { type: 'array', default: [] },
  separator: {
    type: 'string',
    default: '\n',
    byStyle: { spew: '', litter: ' ', repr: ' ', pretty: ' ', 'go-file': '' },
  },
  maxSize: { type: 'integer', default: 10_485_760 },
  maxNodes: { type: 'integer', default: 1_000_000 },
};

/** Each command line starts with its flag, and is paired with a part of what it must mean. */
const COMMAND_LINES = {
  '--style json app x': { choices: { style: 'json' } },
  '--set maxDepth=2 --set indent=ab app x': { choices: { maxDepth: 2, indent: 'ab' } },
  '--break main.go:12 app x': { breakpoint: { file: 'main.go', line: 12 } },
  '--arg -v --arg 2 app x': { program: { kind: 'launch', target: 'app', args: ['-v', '2'] } },
  '--test app x': { program: { kind: 'test', target: 'app' } },
  '--core dump app x': { program: { kind: 'core', target: 'app', file: 'dump' } },
  '--attach 42 x': { program: { kind: 'attach', pid: 42 }, expressions: ['x'] },
  '--connect box:2345 x': { program: { kind: 'connect', host: 'box', port: 2345 } },
  '--dlv bin/dlv app x': { dlv: 'bin/dlv' },
  '--diff lines app x y': { diff: 'lines', expressions: ['x', 'y'] },
  '--diff paths app x y': { diff: 'paths' },
  '--ndjson app x': { ndjson: true },
  '--if i>2 --break a.go:1 app x': { breakpoint: { condition: 'i>2' } },
  '--hits 0 --break a.go:1 app x': { hits: 0 },
  '--save a.spew app x': { save: 'a.spew' },
  '--open a.spew x.Y': { open: ['a.spew'], expressions: ['x.Y'] },
  '--mcp': { mcp: true },
  '--help': 'help',
  '--version': 'version',
};

function assertIncludesAll(present, released) {
  assert.deepEqual(
    released.filter((each) => !present.includes(each)),
    [],
    'These are lost.',
  );
}

/** Compares only the properties that are released, at any depth. */
function assertHas(actual, released) {
  if (typeof released !== 'object' || Array.isArray(released)) assert.deepEqual(actual, released);
  else for (const [name, value] of Object.entries(released)) assertHas(actual?.[name], value);
}

it('keeps every command', () => {
  assertIncludesAll(
    manifest.contributes.commands.map(({ command }) => command),
    COMMANDS,
  );
});

describe('keeps the type, the choices and the default of the setting', () => {
  for (const [name, released] of Object.entries(SETTINGS))
    it(name, () => {
      const { type, choices = [], byStyle } = released;
      const declared = manifest.contributes.configuration.properties[`spew.${name}`];
      assert.ok(declared, 'It is not in the manifest.');
      assertIncludesAll([declared.type].flat(), byStyle ? [type, 'null'] : [type]);
      assertIncludesAll(declared.enum ?? [], choices);
      for (const choice of choices) assert.equal(problemWith(name, choice), undefined);
      if (!('default' in released)) return;

      assert.equal(problemWith(name, released.default), undefined);
      assert.deepEqual(declared.default, byStyle ? null : released.default);
      for (const style of name === 'style' ? [undefined] : STYLES)
        assert.deepEqual(
          withDefaults({ style })[name],
          byStyle?.[style] ?? released.default,
          style,
        );
    });
});

describe('the command line', () => {
  const helpWords = HELP.split(/[\s,|]+/);

  for (const [line, meaning] of Object.entries(COMMAND_LINES))
    it(`takes ${line}, and has the flag in its help`, () => {
      const args = line.split(' ');
      assertHas(parseInvocation(args), meaning);
      assertIncludesAll(helpWords, [args[0]]);
    });

  it('takes -h for --help', () => assert.equal(parseInvocation(['-h']), 'help'));

  it('takes every style, and has it in its help', () => {
    for (const style of STYLES)
      assertHas(parseInvocation(['--style', style, 'app', 'x']), { choices: { style } });
    assertIncludesAll(helpWords, STYLES);
  });

  it('keeps its exit statuses', () => {
    assertHas(EXIT, { complete: 0, failure: 1, usage: 2, cut: 3 });
  });

  it('keeps the fields of --ndjson, with one line for each result', (test) => {
    const { mock } = test.mock.method(process.stdout, 'write', () => true);
    const reporter = new NdjsonReporter();
    const document = { text: '(int) 1\n', complete: true, notes: [] };
    reporter.result({ expression: 'n', document, requests: 6, ms: 4.2 });
    reporter.failure('m', 'Cannot read m.');
    const written = mock.calls.map((call) => call.arguments[0]).join('');
    mock.restore();

    const [result, failure, ...rest] = written.split('\n');
    assertHas(JSON.parse(result), {
      expression: 'n',
      text: '(int) 1\n',
      complete: true,
      requests: 6,
      ms: 4.2,
    });
    assertHas(JSON.parse(failure), { expression: 'm', error: 'Cannot read m.' });
    assert.deepEqual(rest, ['']);
  });
});
