// A condition is tested at every pass. Once it has had a value, it is compiled for the later ones. Any
// doubt or failure leaves a pass to the usual way of an expression, which also has the words for it.

import { SureExpressions } from '../../capture/delve/sure-expressions';
import { decline, Declined, orDeclined, whenLoaded } from '../../evaluate/declined';
import { MemoryReads } from '../../evaluate/memory-reads';
import { RowEvaluator } from '../../evaluate/row-evaluator';
import { parseTypedCode } from '../../go/source/typed-code';
import { Delve } from '../../session/delve/client';
import { runExclusive } from '../../session/session';
import type { Settings } from '../../settings/definitions';
import type { Snapshot } from '../../snapshot/snapshot';
import type { Cell } from '../../snapshot/values/values';
import { FIRST_READ, siteOf } from '../evaluated-code';
import { Evaluation } from '../evaluation';
import type { Target } from '../inspection';
import { ScalarOperands } from './scalar-operands';

const needsMemory = async (): Promise<never> => decline('it needs more than its operands');

export class PreparedCondition {
  /** Each way is given up once it has been declined. */
  private constructor(
    private byMemory?: RowEvaluator,
    private byOperands?: { evaluator: RowEvaluator; operands: ScalarOperands },
  ) {}

  /** `result` is what the condition has just given. */
  static async of(target: Target, result: Snapshot): Promise<PreparedCondition> {
    const { session, subject } = target;
    const [code, frame] = [parseTypedCode(subject.expression), subject.stop.frame(subject.frameId)];
    // The variables of a generic function have other types in another call.
    if (!code || frame.name.includes('[')) return new PreparedCondition();
    const evaluation = new Evaluation(target, session.state.disturbances);
    const variables = await evaluation.variablesInScope();
    const [site, source] = [siteOf(result, variables), await whenLoaded(() => evaluation.source())];
    // Delve shows the parts of a variable that were optimised away as zero.
    const whole = variables.isOptimised ? undefined : code.expression;
    const operands =
      whole &&
      (await evaluation.ask((program) =>
        ScalarOperands.of(
          whole,
          variables.locals,
          program,
          new SureExpressions(program, frame, 'locate'),
        ),
      ));
    const withOperands = operands && parseTypedCode(operands.code);
    return new PreparedCondition(
      new RowEvaluator(code.body, site, source),
      withOperands && { operands, evaluator: new RowEvaluator(withOperands.body, site, source) },
    );
  }

  /** Gives nothing if this pass has to be tested in the usual way. The settings must redact nothing. */
  async test(target: Target, settings: Settings): Promise<boolean | undefined> {
    const { session, subject } = target;
    if (this.byOperands) {
      const { evaluator, operands } = this.byOperands;
      const { result } = await runExclusive(session, subject, undefined, (channel) =>
        operands.read(new Delve(channel, subject.frameId, session.state.capabilities)),
      );
      const truth =
        result && (await truthOf(evaluator, result, new MemoryReads(needsMemory, needsMemory)));
      if (typeof truth === 'boolean') return truth;
      if (truth instanceof Declined && operands.add(truth.cause))
        return this.test(target, settings);
      if (truth instanceof Declined) this.byOperands = undefined;
    }
    if (!this.byMemory) return undefined;
    const evaluation = new Evaluation(target, session.state.disturbances);
    const max = settings.maxNodes || Infinity;
    const sizes = { first: Math.min(FIRST_READ, max), max, readsParts: true };
    const reader = evaluation.reader(settings, { isHit: true });
    const truth = await truthOf(
      this.byMemory,
      {},
      new MemoryReads(reader, evaluation.findFunction, sizes),
    );
    if (!(truth instanceof Declined)) return truth;
    this.byMemory = undefined;
    return undefined;
  }
}

async function truthOf(
  evaluator: RowEvaluator,
  variables: Record<string, Cell>,
  memory: MemoryReads,
): Promise<boolean | Declined | undefined> {
  const result = await orDeclined(whenLoaded(() => evaluator.valueFor(variables, memory)));
  if (result instanceof Declined) return result;
  return typeof result === 'object' && result.kind === 'bool' ? result.value : undefined;
}
