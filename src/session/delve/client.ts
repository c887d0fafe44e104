import type { DebugProtocol } from '@vscode/debugprotocol';
import { quote } from '../../go/quote';
import { hexAddress, toInteger } from '../../snapshot/values/values';
import type { Integer } from '../../snapshot/values/values';
import { Refusal, unlessRefused } from '../adapter';
import { FrameRequests } from '../frame-requests';
import type { RequestChannel } from '../request-channel';
import type { Page, Row } from '../stop';
import { causeOf } from './refusals';
import { parseInteger, parseString } from './row-text';
import type { ShownString } from './row-text';

/** Casts of this address measure a type's size and offsets. It is unmapped, so Delve loads nothing. */
export const UNMAPPED_ADDRESS = 4096;

/** Returns an expression for the value of the named type at an address. */
export function valueAt(typeName: string, address: Integer): string {
  return `(*(*${quote(typeName)})(${hexAddress(address)}))`;
}

/** The requests that Spew sends Delve. None of them changes the program or the debugger. */
export class Delve {
  private readonly requests: FrameRequests;
  private rawStrings?: Promise<boolean>;
  private addresses?: Promise<boolean>;

  constructor(
    readonly channel: RequestChannel,
    frameId: number | undefined,
    private readonly capabilities: DebugProtocol.Capabilities,
  ) {
    this.requests = new FrameRequests(channel, frameId);
  }

  /** Gives a client on the same channel that evaluates in another frame. */
  inFrame(frameId: number): Delve {
    return new Delve(this.channel, frameId, this.capabilities);
  }

  get canReadMemory(): boolean {
    return this.capabilities.supportsReadMemoryRequest === true;
  }

  /** Lists a goroutine's innermost frames. It gives nothing if Delve refuses. */
  async stack(threadId: number, levels: number): Promise<DebugProtocol.StackFrame[] | undefined> {
    type Body = DebugProtocol.StackTraceResponse['body'];
    const body = await unlessRefused(
      this.channel.request<Body>('stackTrace', { threadId, levels }),
    );
    return body?.stackFrames;
  }

  /** Lists some instructions from an address on. It gives nothing if Delve refuses. */
  async disassemble(
    address: number,
    instructionCount: number,
  ): Promise<DebugProtocol.DisassembledInstruction[] | undefined> {
    type Body = DebugProtocol.DisassembleResponse['body'];
    const args = { memoryReference: hexAddress(address), instructionCount };
    return (await unlessRefused(this.channel.request<Body>('disassemble', args)))?.instructions;
  }

  /** The parentheses keep Delve from taking the text for a `call` or a `dlv` command. */
  evaluate(expression: string): Promise<Row> {
    return this.requests.evaluate(`(${expression})`);
  }

  /** Works like `evaluate`, but returns undefined if Delve refuses. */
  probe(expression: string): Promise<Row | undefined> {
    return unlessRefused(this.evaluate(expression));
  }

  /** Returns the cause for which Delve refuses an expression, or undefined if it does not. */
  async refusalOf(expression: string): Promise<string | undefined> {
    try {
      await this.evaluate(expression);
      return undefined;
    } catch (error) {
      if (!(error instanceof Refusal)) throw error;
      return causeOf(error.message);
    }
  }

  /** Evaluates a pointer or an integer, and returns it as a number. */
  async word(expression: string): Promise<Integer | undefined> {
    const row = await this.probe(`uintptr(${expression})`);
    return row && parseInteger(row.value);
  }

  /** Works like `word`, but throws a `Refusal` if there is no number. */
  async number(expression: string): Promise<number> {
    const word = await this.word(expression);
    if (typeof word !== 'number') throw new Refusal(`Delve cannot evaluate ${expression}`);
    return word;
  }

  /**
   * Returns the type of an expression that has an address. To show a value Delve loads it, which can
   * be slow, and kills Delve if the value is a slice that holds itself. Its refusal to slice a
   * pointer names the type without loading anything.
   */
  async typeOf(expression: string): Promise<string | undefined> {
    const cause = await this.refusalOf(`(&(${expression}))[:]`);
    const named = /^can not slice "(?:\\.|[^"\\])*" \(type \*(.*)\)$/.exec(cause ?? '')?.[1];
    if (named) return named;
    return /^\*(.*)/.exec((await this.probe(`&(${expression})`))?.type ?? '')?.[1];
  }

  /** The user can change `showRawStrings` at any time, so a literal is evaluated to find out. */
  showsRawStrings(): Promise<boolean> {
    return (this.rawStrings ??= this.probe('"a"').then((row) => row?.value === 'a'));
  }

  /** Returns the string that a row shows, however Delve is set to show strings. */
  async stringIn({ name, value, evaluateName }: Row): Promise<ShownString | undefined> {
    const isRaw = await this.showsRawStrings();
    // Bytes that are not UTF-8 are lost when Delve shows a string unquoted.
    if (isRaw && value.includes('\ufffd')) return undefined;
    const text = isRaw ? quote(value) : value;
    const [whole, ifTruncated] = [parseString(text, Infinity), parseString(text, 0)];
    // A child row's `evaluateName` may name another string, so its length cannot disprove a truncation.
    if (!ifTruncated?.cut || (parseString(text)?.cut && name !== evaluateName)) return ifTruncated;
    // A whole string may itself end in `...+5 more`, or `maxStringLen` may be low. Its length decides.
    const length = evaluateName && (await this.word(`len(${evaluateName})`));
    return length === whole?.length ? whole : ifTruncated;
  }

  /** Returns the offset of the part of a type that a selector such as `.next` or `[1]` leads to. */
  async offsetOf(typeName: string, selector: string): Promise<number> {
    const address = await this.number(`&${valueAt(typeName, UNMAPPED_ADDRESS)}${selector}`);
    return address - UNMAPPED_ADDRESS;
  }

  sizeOf(typeName: string): Promise<number> {
    return this.offsetOf(`[2]${typeName}`, '[1]');
  }

  /** Returns the frame's first scope as a row. */
  async locals(): Promise<Row> {
    const [scope] = await this.requests.scopes();
    if (!scope) throw new Refusal('the debugger lists no variables');
    return { name: scope.name, value: '', variablesReference: scope.variablesReference };
  }

  async children(row: Row, page?: Page): Promise<Row[]> {
    if (!(row.variablesReference > 0)) return [];
    const variables = await this.requests.variables({
      variablesReference: row.variablesReference,
      ...(page && { filter: 'indexed', ...page }),
    });
    if (!variables) throw new Refusal('the debugger listed no variables');
    return variables;
  }

  /**
   * Returns the address of the first child of that name. This is the only way to reach a shadowed
   * variable. The request only describes a data breakpoint; it sets none.
   */
  async childAddress(variablesReference: number, name: string): Promise<Integer | undefined> {
    return (await this.childLocation(variablesReference, name))?.address || undefined;
  }

  /** Works like `childAddress`, and also returns the size, which is -1 for a C array. */
  async childLocation(
    variablesReference: number,
    name: string,
  ): Promise<{ address: Integer; size: number } | undefined> {
    if (!(variablesReference > 0) || !(await this.givesAddresses())) return undefined;
    const id = await this.dataId({ variablesReference, name });
    const match = /\*\(\*\[(-?\d+)\]byte\)\((0x[\da-f]+)\)$/.exec(id ?? '');
    return match ? { address: toInteger(BigInt(match[2])), size: Number(match[1]) } : undefined;
  }

  /** On Windows, Delve answers the request although it does not list the capability. */
  private async givesAddresses(): Promise<boolean> {
    if (this.capabilities.supportsDataBreakpoints) return true;
    return (this.addresses ??= this.dataId({ name: '0' }).then(Boolean));
  }

  private async dataId(
    args: DebugProtocol.DataBreakpointInfoArguments,
  ): Promise<string | undefined> {
    type Body = DebugProtocol.DataBreakpointInfoResponse['body'];
    const info = await unlessRefused(this.channel.request<Body>('dataBreakpointInfo', args));
    return info?.dataId ?? undefined;
  }
}
