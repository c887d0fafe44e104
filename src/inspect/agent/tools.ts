// What each tool does. The settings are fixed here, so nothing that a model sends can unmask a
// secret or have code run in the program.

import path from 'node:path';
import type { Subject } from '../../capture/subject';
import { commentText } from '../../go/quote';
import { entryFieldsOf } from '../../libraries/registry';
import type { Document } from '../../render/document/document';
import { CaptureError } from '../../session/adapter';
import { withDefaults } from '../../settings/definitions';
import type { Choices, StyleName } from '../../settings/definitions';
import { asGuess, COMMON_SECRETS, singlePatterns } from '../../settings/secret-patterns';
import { problemWith } from '../../settings/validate';
import { expressionFor, isWholePath } from '../../snapshot/paths/expression';
import { member, rootPath } from '../../snapshot/paths/value-path';
import type { ValuePath } from '../../snapshot/paths/value-path';
import { partOf } from '../../snapshot/secrets/names';
import { WHOLE_HEAP } from '../answers';
import { testReport } from '../failed-tests/test-report';
import type { Inspection } from '../inspection';
import { BYTES_IN_A_LINE, textWithin } from './budget';
import { checkedInput, DEFAULT_LINES, TOOLS } from './definitions';
import type { ToolName } from './definitions';
import { matchesIn } from './search';
import { textMasker } from './secrets';
import { stackText } from './stack';
import { AgentValues, READ_GOROUTINES } from './values';
import type { AgentFrame, ReadRequest, NamedValue } from './values';

const MAX_EXPRESSION = 60;
const MAX_LITERAL_BYTES = 100_000;

interface ToolInput {
  expression?: string;
  question?: Subject['heap'];
  goroutine?: number;
  frame?: number;
  style?: StyleName;
  maxLines?: number;
  text?: string;
  before?: string;
  after?: string;
  imports?: boolean;
  openLoops?: boolean;
  openCalls?: string[];
  traceInto?: string[];
}

export class AgentTools {
  private readonly values: AgentValues;

  constructor(
    private readonly currentFrame: () => Promise<AgentFrame>,
    /** Returns the settings that the user has chosen. */
    private readonly usersChoices: () => Choices,
  ) {
    this.values = new AgentValues(currentFrame);
  }

  /** Returns the text for the model. An error's message is meant for it too. */
  async call(name: ToolName, given: ToolInput, signal?: AbortSignal): Promise<string> {
    const input = checkedInput(TOOLS[name], given);
    // Some models fill in a number that they have no use for with 0.
    const goroutine = input.goroutine || undefined;
    const asking = { settings: withDefaults(this.choices), goroutine, frame: input.frame, signal };
    if (name === 'spew_goroutines') return this.goroutines(input, asking);
    if (name === 'spew_why') return this.why(input, asking);
    if (name === 'spew_heap') return this.heap(input, asking);
    if (name === 'spew_compare') return this.masked(await this.compare(input, asking));
    if (name === 'spew_find' && !input.text) throw new CaptureError('`text` is empty.');
    const value = await this.values.get(input.expression?.trim() ?? '', asking);
    const tool = { spew_show: this.show, spew_find: this.find, spew_literal: this.literal }[name];
    return this.masked(await tool.call(this, value, input, signal));
  }

  /** Gives the lines that say which test has failed in the current frame, and how got differs from want. */
  async failedTest(signal?: AbortSignal): Promise<string[]> {
    const { session, failedTest } = await this.currentFrame();
    if (!failedTest) return [];
    const { lines, comparisons } = await testReport(
      session,
      failedTest,
      withDefaults(this.choices),
    );
    for (const { want, got, values } of comparisons) {
      signal?.throwIfAborted();
      const [first, second] = [want, got].map((source, at) => this.values.keep(values[at], source));
      lines.push(this.masked(await this.differences(first, second)));
    }
    return lines;
  }

  /**
   * Masks secrets such as `password=…` in any text for the model. `isRaw` says that it is not a
   * value's text.
   */
  masked(text: string, isRaw = false): string {
    return textMasker(withDefaults(this.choices).redact, isRaw)(text);
  }

  /** The user's settings that apply to a model. Those that only change the look of a text are left out. */
  private get choices(): Choices {
    const { redact = [], agentRedact, methods, maxNodes, formatters } = this.usersChoices();
    return {
      redact: [redact, singlePatterns(agentRedact ?? COMMON_SECRETS).map(asGuess)].flat(),
      methods: methods === 'call' ? 'evaluate' : methods,
      maxNodes,
      formatters,
    };
  }

  private async show(value: NamedValue, input: ToolInput, signal?: AbortSignal): Promise<string> {
    const { style = 'brief', maxLines = DEFAULT_LINES, openLoops, openCalls } = input;
    const choices = { ...this.choices, style, openLoops, openCalls };
    const document = await textWithin(await this.withShortName(value), choices, maxLines, signal);
    return [heading(value), document.text, ...notesOf(document)].join('\n');
  }

  private async goroutines(input: ToolInput, asking: ReadRequest): Promise<string> {
    const expression = input.expression?.trim();
    if (!expression && asking.goroutine) {
      const text = await stackText(
        await this.currentFrame(),
        asking.goroutine,
        input.maxLines ?? DEFAULT_LINES,
      );
      return this.masked(text, true);
    }
    const value = await this.values.get(expression ?? READ_GOROUTINES, {
      ...asking,
      isAcross: !!expression,
    });
    return this.masked(await this.show(value, input, asking.signal));
  }

  private async why(input: ToolInput, asking: ReadRequest): Promise<string> {
    const { expression = '', traceInto = [], openCalls = [] } = input;
    const problem = problemWith('traceInto', traceInto) ?? problemWith('openCalls', openCalls);
    if (problem) throw new CaptureError(problem);
    const settings = { ...asking.settings, traceInto };
    const value = await this.values.trace(expression.trim(), { ...asking, settings });
    return this.masked(await this.show(value, input, asking.signal));
  }

  private async heap(input: ToolInput, asking: ReadRequest): Promise<string> {
    const [heap, expression] = [input.question ?? 'sizes', input.expression?.trim()];
    if (!expression && heap !== 'sizes') throw new CaptureError(`Give \`expression\` for ${heap}.`);
    const value = await this.values.ofHeap(expression || WHOLE_HEAP, heap, asking);
    return this.masked(await this.show(value, input, asking.signal));
  }

  private async find(value: NamedValue, input: ToolInput, signal?: AbortSignal): Promise<string> {
    const inspection = await this.withShortName(value);
    const context = await inspection.contextFor(this.choices);
    const { snapshot, settings } = context;
    const { matches, hasMore } = await matchesIn(
      context,
      input.text ?? '',
      textMasker(settings.redact),
      signal,
    );
    const lines = matches.map(({ path, text }) => {
      const expression = expressionFor(snapshot.several ? '' : snapshot.expression, path);
      if (isWholePath(expression) || !path.parent) return `${commentText(expression)}: ${text}`;
      // What holds a match that no expression spells out gets a name of its own.
      const holder = partOf(snapshot, path.parent, '…', entryFieldsOf);
      const { name } = this.values.keep(
        inspection.narrowedTo({ snapshot: holder, isNameless: true }),
        '…',
      );
      const own = expressionFor(name, member(rootPath(holder.root), path.slot));
      return `${commentText(own)}: ${text} (${depthOf(path)} levels down)`;
    });
    if (hasMore)
      lines.push('… There are more matches. Search a part of the value, or for a longer text.');
    if (lines.length === 0) lines.push('No match. What is redacted is not searched.');
    return [heading(value), ...lines, ...notesOf(context.out.finish())].join('\n');
  }

  /** The paths in a text start with the value's expression, which grows with each page of a linked list. */
  private async withShortName({ name, inspection }: NamedValue): Promise<Inspection> {
    const { expression, several, isAnswer } = inspection.snapshot;
    if (several || (!isAnswer && expression.length <= MAX_EXPRESSION && isWholePath(expression)))
      return inspection;
    const snapshot = {
      ...(await inspection.visible(withDefaults(this.choices))),
      expression: name,
      isAnswer: false,
    };
    return inspection.narrowedTo({ snapshot, isNameless: true });
  }

  private async compare({ before = '', after }: ToolInput, asking: ReadRequest): Promise<string> {
    const first = await this.values.get(before.trim(), asking);
    const other = after?.trim() ?? this.values.sourceOf(before.trim());
    if (!after && other === before.trim())
      throw new CaptureError('Give `after`, or the name of an earlier result as `before`.');
    const { heap } = first;
    const second =
      heap && !after ? this.values.ofHeap(other, heap, asking) : this.values.get(other, asking);
    return this.differences(first, await second);
  }

  private async differences(first: NamedValue, second: NamedValue): Promise<string> {
    const choices = { ...this.choices, maxSize: DEFAULT_LINES * BYTES_IN_A_LINE };
    const document = await first.inspection.diff(second.inspection, 'paths', choices);
    const text = document.text.trimEnd();
    const hasChanges = text
      .split('\n')
      .some((line) => line && !/: <not compared: [^>]*>$/.test(line));
    return [
      `Before: ${heading(first)}`,
      `After: ${heading(second)}`,
      ...(hasChanges ? [] : [text ? 'No differences in what was compared.' : 'No differences.']),
      ...(text ? [text] : []),
      ...notesOf(document),
    ].join('\n');
  }

  private async literal(value: NamedValue, { imports }: ToolInput): Promise<string> {
    const style = imports ? 'go-file' : 'go';
    const { redact } = this.choices;
    const document = await value.inspection.render(
      withDefaults({ redact, style, maxSize: 2 * MAX_LITERAL_BYTES }),
    );
    // A literal that is cut would not compile.
    if (Buffer.byteLength(document.text) > MAX_LITERAL_BYTES)
      throw new CaptureError(
        `The literal has more than ${MAX_LITERAL_BYTES} bytes. Ask for a part of ${value.name}, such as a field or a range.`,
      );
    const comments = [heading(value), ...notesOf(document)].map((line) => `// ${line}`);
    return [comments[0], document.text.trimEnd(), ...comments.slice(1)].join('\n');
  }
}

function heading({ name, inspection: { snapshot, liveness } }: NamedValue): string {
  const { functionName, file, line } = snapshot.site;
  const { expression } = snapshot;
  const what =
    expression.length > MAX_EXPRESSION ? name : `${name} = ${expression || 'all locals'}`;
  const location = file ? ` at ${path.win32.basename(file)}:${line}` : '';
  const age = liveness === 'stopped' ? '' : ', from an earlier stop';
  return `${what}, in ${functionName}${location}${age}`.replace(/\s+/g, ' ');
}

function depthOf(path: ValuePath): number {
  let depth = 0;
  for (let step = path.parent; step; step = step.parent) depth++;
  return depth;
}

function notesOf({ notes }: Pick<Document, 'notes'>): string[] {
  return notes.map((note) => `Note: ${note.replace(/\s+/g, ' ')}`);
}
