// Steps through the cases of test/go/resumed, and holds their traces and forecasts against what really happens.

import assert from 'node:assert/strict';
import { readdirSync, readFileSync } from 'node:fs';
import path from 'node:path';
import { Debuggee } from './debuggee';
import { build, go, GO_PROGRAMS, workspace } from './go';
import { randomFlows } from './random-flows';
import { askWhy, RealSteps } from './real-steps';
import type { RealCall } from './real-steps';
import { generator } from './seeded';
import { compareForecasts, noteMismatch, Tally } from './trace-comparison';

const SOURCE = path.join(GO_PROGRAMS, 'resumed');
/** A call that takes more steps than this is left. */
const MAX_STOPS = 150;
/** A line is looked ahead from at its first visits, and later at random. */
const EAGER_VISITS = 2;

interface Plan {
  /** This names the folder that the program is built in. */
  name: string;
  /** This is the minor version in go.mod. */
  version: number;
  /** The written cases whose names match are run. */
  written?: RegExp;
  firstSeed?: number;
  count?: number;
  toolchain?;
  /** Gives the options of `Debuggee.start`. */
  debugging?(binary: string): object;
}

/** A comment `// foreseen` in a written case demands a forecast to the function's end at each stop on its line,
 * but for those after a step out of a call. */
export async function assertForeseen(t, plan: Plan): Promise<Tally> {
  const { name, version, written, firstSeed = 1, count = 0, toolchain } = plan;
  const flows = randomFlows(firstSeed, count, version);
  const names = [...writtenCases(version, written), ...flows.map((each) => each.name)];
  const files = {
    'go.mod': `module example.com/resumed\n\ngo 1.${version}\n`,
    'random.go': `package main\n\n${flows.map(({ source }) => source).join('\n\n')}\n`,
    'list.go': `package main\n\nfunc init() { cases = append(cases, ${names.join(', ')}) }\n`,
  };
  const folder = workspace(name, files, SOURCE);
  go(['fmt', 'random.go'], folder);
  const binary = build(folder, '.', { toolchain });
  const tally = new Tally();
  while (tally.counts.functions < names.length) {
    const program = {
      kind: 'launch',
      target: binary,
      args: names.slice(0, tally.counts.functions),
    };
    const debuggee = await Debuggee.start(program, plan.debugging?.(binary));
    try {
      for (const each of names.slice(program.args.length))
        if (!(await checkCase(debuggee, folder, each, tally))) break;
    } finally {
      await debuggee.close();
    }
  }
  for (const line of tally.text.split('\n')) t.diagnostic(line);
  assert.equal(tally.wrong.length, 0, `In ${folder}:\n${tally.wrong.join('\n')}`);
  return tally;
}

function writtenCases(version: number, pattern?: RegExp): string[] {
  return readdirSync(SOURCE)
    .map((file) => readFileSync(path.join(SOURCE, file), 'utf8'))
    .filter((text) => Number(/^\/\/go:build go1\.(\d+)/.exec(text)?.[1] ?? 0) <= version)
    .flatMap((text) => text.match(/(?<=^func )case\w+/gm) ?? [])
    .filter((name) => pattern?.test(name));
}

/**
 * The program is stopped before the call, and is left at the stop before the next. This tells whether Delve can
 * step on from there, as it keeps a step that has lost its way in a panic.
 */
async function checkCase(debuggee, folder: string, name: string, tally: Tally): Promise<boolean> {
  const seed = Number(/^flow(\d+)/.exec(name)?.[1] ?? 0);
  const below = generator(seed);
  const [startsAtBreakpoint, stepsIn] = [seed % 4 === 3, seed % 2 === 0];
  const pausesAnywhere = seed % 8 === 5;
  const trace = await askWhy(debuggee, `${name}(a, s)`, {});
  const steps = new RealSteps(debuggee);
  const { threadId } = debuggee.state.stop;
  const visits = new Map<number, number>();
  let stack = await (startsAtBreakpoint
    ? runToRandomLine(debuggee, steps, folder, name, below)
    : steps.step('stepIn'));
  let left = MAX_STOPS;
  const isInCase = () => debuggee.state.stop.threadId === threadId;
  while (isInCase() && !/^main\.(finish|main)$/.test(stack[0].name) && left-- > 0) {
    const file = path.basename(stack[0].source?.path ?? '');
    if (stack[0].name === 'main.run' && steps.calls.length > 0) break;
    // A step does not follow a panic that is recovered.
    if (stack[0].name === 'runtime.gopanic') left = -1;
    if (left < 0) break;
    // An instance of a generic function only calls the code for its shapes.
    const isInstance = /\[(?!go\.shape)/.test(stack[0].name);
    if (isInstance || /^(main|list)\.go$/.test(file) || !stack[0].source?.path.startsWith(folder)) {
      stack = await steps.step(stack[0].name.startsWith('main.') ? 'stepIn' : 'stepOut');
      continue;
    }
    const { call, stop } = await steps.note(stack);
    const isHelper = file === 'helpers.go';
    visits.set(stop.line, (visits.get(stop.line) ?? 0) + Number(!isHelper));
    const isEager = !isHelper && (seed === 0 || Number(visits.get(stop.line)) <= EAGER_VISITS);
    if (isEager || below(isHelper ? 12 : 3) === 0)
      stop.forecast = await askWhy(debuggee, '', { isAhead: true });
    const code = readFileSync(stack[0].source.path, 'utf8').split('\n')[stop.line - 1];
    const refusal =
      stop.forecast?.declined ?? (stop.forecast?.Ending === 'unknown' && stop.forecast.Reason);
    const isAfterCall = !!call.stops.at(-2)?.calls.length;
    if (code.endsWith('// foreseen') && !isAfterCall && refusal)
      tally.wrong.push(`${name}:${stop.line} is not foreseen, as ${refusal}`);
    if (pausesAnywhere && !isHelper) stack = await pauseNearby(debuggee, steps, call, below(7));
    call.isCut = isHelper && !/upTo/.test(call.name) && (seed === 0 || below(2) === 0);
    stop.command = call.isCut ? 'stepOut' : stepsIn ? 'stepIn' : 'next';
    stack = await steps.step(stop.command);
  }
  const isLost = !isInCase() && steps.calls.length > 0;
  if (left < 0 || isLost) for (const call of steps.calls) call.isCut = true;
  if (isInCase()) await steps.step('continue');
  const { result } = await debuggee.request('evaluate', {
    expression: 'main.outcome',
    frameId: debuggee.frameId,
    context: 'repl',
  });
  const outermost = steps.calls.find(
    (call) => call.name.replace(/\[.*\]$/, '') === `main.${name.replace(/\[.*/, '')}`,
  );
  if (outermost) outermost.outcome = JSON.parse(result);
  tally.counts.functions++;
  compareForecasts(steps.calls, tally);
  if (trace.declined || trace.Ending === 'unknown')
    tally.wrong.push(`${name} has no whole trace, as ${trace.declined ?? trace.Reason}`);
  else if (outermost && !startsAtBreakpoint && !pausesAnywhere && !/MapOrder/.test(name)) {
    tally.counts.traces++;
    const { Steps } = trace.Steps.at(-1);
    noteMismatch(tally, `the trace of ${name}`, (by) =>
      by.whole({ ...trace, Steps }, outermost, 0),
    );
  }
  return !isLost;
}

/** A pause may come at any instruction. Delve's lines are no guide after that, so only the outcome is compared. */
async function pauseNearby(debuggee, steps: RealSteps, call: RealCall, count: number) {
  call.hasOnlyOutcome = true;
  let stack = await steps.stack();
  const { length } = stack;
  for (let left = count; left > 0; left--) {
    const [{ instructionPointerReference: memoryReference }] = stack;
    const listed = await debuggee.request('disassemble', { memoryReference, instructionCount: 1 });
    if (/^(CALL|RET)/.test(listed.instructions[0].instruction)) break;
    stack = await steps.step('stepIn', 'instruction');
    if (stack.length !== length) break;
    (await steps.note(stack)).stop.forecast = await askWhy(debuggee, '', { isAhead: true });
  }
  return stack;
}

/** Runs to the first of a few breakpoints. If none is reached, the program comes to the next case. */
async function runToRandomLine(debuggee, steps: RealSteps, folder: string, name: string, below) {
  const source = { path: path.join(folder, 'random.go') };
  const lines = readFileSync(source.path, 'utf8').split('\n');
  const first = lines.findIndex((line) => line.split(/[ [(]/)[1] === name.replace(/\[.*/, ''));
  const length = lines.indexOf('}', first) - first;
  const chosen = new Set([0, 1, 2].map(() => first + 1 + below(length)));
  const breakpoints = [...chosen].map((line) => ({ line }));
  await debuggee.request('setBreakpoints', { source, breakpoints });
  const stack = await steps.step('continue');
  await debuggee.request('setBreakpoints', { source, breakpoints: [] });
  return stack;
}
