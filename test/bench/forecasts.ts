// Steps through the services' handlers with `next`, and counts the stops that get a forecast of three lines or more.

import assert from 'node:assert/strict';
import path from 'node:path';
import { Debuggee } from '../support/debuggee';
import { build } from '../support/go';
import { askWhy, RealSteps } from '../support/real-steps';
import { servicesIn, TOOLCHAIN } from '../support/services';
import { lineOf } from '../support/source';
import { compareForecasts, Tally } from '../support/trace-comparison';
import { report } from './measure';

/** A handler is left when a loop has come to one of its lines this often. */
const MAX_VISITS = 4;
/** Each program has a line that comes before its handlers, and their names in the order in which they run. */
const PROGRAMS = {
  '.': [
    'web.Run()',
    'web.(*Server).update',
    'web.(*Server).annotate',
    'rpc.(*service).Place',
    'store.(*Store).Find',
    'logging.handler.Handle',
    'tool.Run.func1',
  ],
  checkout: ['gin.New()', 'main.(*Server).checkout'],
  steps: ['gin.New()', 'main.(*Server).annotate'],
};

export async function forecastShare() {
  const folder = servicesIn('bench-forecasts');
  const tally = new Tally();
  for (const [name, [start, ...handlers]] of Object.entries(PROGRAMS)) {
    const file = path.join(folder, name, 'main.go');
    const binary = build(folder, name, { toolchain: TOOLCHAIN });
    const breakpoint = { file, line: lineOf(file, start) };
    const debuggee = await Debuggee.start(binary, { breakpoint });
    // From here on, each stop is wanted.
    debuggee.launcher.plan.breakpoint = undefined;
    try {
      for (const handler of handlers) await stepThrough(debuggee, handler, tally);
    } finally {
      await debuggee.close();
    }
  }
  assert.deepEqual(tally.wrong, []);
  const { long, stops } = tally.counts;
  const share = (100 * long) / stops;
  report('stops with a forecast of three lines', share, '%', {}, `${long} of ${stops}`);
  console.log(tally.text);
}

async function stepThrough(debuggee, handler: string, tally: Tally) {
  const name = handler.startsWith('main.') ? handler : `example.com/services/${handler}`;
  await debuggee.request('setFunctionBreakpoints', { breakpoints: [{ name }] });
  const steps = new RealSteps(debuggee);
  let stack = await steps.step('continue');
  await debuggee.request('setFunctionBreakpoints', { breakpoints: [] });
  for (const { length } = stack; stack.length >= length; stack = await steps.step('next')) {
    const { call, stop } = await steps.note(stack);
    call.isCut = call.stops.filter(({ pc }) => pc === stop.pc).length > MAX_VISITS;
    if (call.isCut) break;
    if (call === steps.calls[0]) stop.forecast = await askWhy(debuggee, '', { isAhead: true });
  }
  if (steps.calls.some(({ isCut }) => isCut)) for (const call of steps.calls) call.isCut = true;
  tally.counts.functions++;
  compareForecasts(steps.calls, tally);
}
