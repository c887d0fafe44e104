// What each tool does. The settings are fixed here, so nothing that a model sends can unmask a
// secret or have code run in the program.

import path from 'node:path';
import { CaptureError } from '../../capture/session/adapter';
import type { Document } from '../../render/document/document';
import { SETTINGS, withDefaults } from '../../settings/definitions';
import type { Choices, StyleName } from '../../settings/definitions';
import { asOperand } from '../../snapshot/paths/expression';
import { partNamed } from '../parts';
import { checkInput, DEFAULT_LINES, TOOLS } from './definitions';
import type { ToolName } from './definitions';
import { matchesIn } from './search';
import { AgentValues } from './values';
import type { AgentFrame, Asking, NamedValue } from './values';

/** A line of the budget is taken to have so many bytes at most. */
const BYTES_IN_A_LINE = 160;
const MAX_LITERAL_BYTES = 100_000;

interface ToolInput {
  expression?: string;
  frame?: number;
  style?: StyleName;
  maxLines?: number;
  text?: string;
  before?: string;
  after?: string;
  imports?: boolean;
}

export class AgentTools {
  private readonly values: AgentValues;

  constructor(
    currentFrame: () => Promise<AgentFrame>,
    /** Gives the settings that the user has chosen. */
    private readonly usersChoices: () => Choices,
  ) {
    this.values = new AgentValues(currentFrame);
  }

  /** Gives the text for the model. An error's message is meant for it too. */
  async call(name: ToolName, input: ToolInput, signal?: AbortSignal): Promise<string> {
    checkInput(TOOLS[name], input);
    const asking = { settings: withDefaults(this.choices), frame: input.frame, signal };
    if (name === 'spew_compare') return this.compare(input, asking);
    if (name === 'spew_find' && !input.text) throw new CaptureError('`text` is empty.');
    const value = await this.values.get(input.expression?.trim() ?? '', asking);
    if (name === 'spew_show') return this.show(value, input, signal);
    return name === 'spew_find' ? this.find(value, input, signal) : this.literal(value, input);
  }

  /** The user's settings for the look of a text are for their own eyes, and are left out. */
  private get choices(): Choices {
    const { redact = [], agentRedact, methods, maxNodes, formatters } = this.usersChoices();
    return {
      redact: [redact, agentRedact ?? SETTINGS.agentRedact.default].flat(),
      methods: methods === 'call' ? 'evaluate' : methods,
      maxNodes,
      formatters,
    };
  }

  private async show(value: NamedValue, input: ToolInput, signal?: AbortSignal): Promise<string> {
    const { style = 'brief', maxLines = DEFAULT_LINES } = input;
    const maxSize = maxLines * BYTES_IN_A_LINE;
    const settings = withDefaults({ ...this.choices, style, maxLines, maxSize });
    const { root, expression } = value.inspection.snapshot;
    // A text or bytes that are asked for by themselves are not cut by the style.
    const room = Math.floor(maxSize / (root.kind === 'bytes' ? 6 : 2));
    const left = root.kind === 'string' || root.kind === 'bytes' ? root.length - room : 0;
    const operand = asOperand(expression);
    const start = left > 0 && (await partNamed(value.inspection, `${operand}[:${room}]`, settings));
    const document = await (start || value.inspection).render(settings, {
      signal,
      namesEveryCut: true,
    });
    const rest = start ? [`… ${left} more bytes: ${operand}[${room}:]`] : [];
    return [heading(value), document.text.trimEnd(), ...rest, ...notesOf(document)].join('\n');
  }

  private async find(value: NamedValue, input: ToolInput, signal?: AbortSignal): Promise<string> {
    const context = await value.inspection.contextFor(this.choices);
    const lines = await matchesIn(context, input.text ?? '', signal);
    const found = lines.length > 0 ? lines : ['No match. What is redacted is not searched.'];
    return [heading(value), ...found, ...notesOf(context.out.finish())].join('\n');
  }

  private async compare({ before = '', after }: ToolInput, asking: Asking): Promise<string> {
    const first = await this.values.get(before.trim(), asking);
    const other = after?.trim() ?? this.values.sourceOf(before.trim());
    if (!after && other === before.trim())
      throw new CaptureError('Give `after`, or the name of an earlier result as `before`.');
    const second = await this.values.get(other, asking);
    const choices = { ...this.choices, maxSize: DEFAULT_LINES * BYTES_IN_A_LINE };
    const document = await first.inspection.diff(second.inspection, 'paths', choices, true);
    return [
      `Before: ${heading(first)}`,
      `After: ${heading(second)}`,
      document.text.trimEnd() || 'No differences.',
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
  const what =
    snapshot.expression === name ? name : `${name} = ${snapshot.expression || 'all locals'}`;
  const place = file ? ` at ${path.win32.basename(file)}:${line}` : '';
  const age = liveness === 'stopped' ? '' : ', from an earlier stop';
  return `${what}, in ${functionName}${place}${age}`.replace(/\s+/g, ' ');
}

function notesOf({ notes }: Pick<Document, 'notes'>): string[] {
  return notes.map((note) => `Note: ${note.replace(/\s+/g, ' ')}`);
}
