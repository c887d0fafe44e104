import type { DebugProtocol } from '@vscode/debugprotocol';
import type { Callee } from '../../snapshot/callee';
import type { Field, GoType } from '../../snapshot/types';
import type { StructValue, Value } from '../../snapshot/values';
import { declaredName, readShownRow } from './roots';
import type { ValueReader } from './values/reader';

/**
 * Reads the arguments of a frame as the fields of one struct, so that what
 * they share is seen. A name that the frame lacks gets no field. Call the result for the struct
 * once the reader's schedule has been drained.
 */
export async function readArguments(
  reader: ValueReader,
  frameId: number,
  { receiver, params }: Callee,
): Promise<() => Value> {
  const { delve } = reader.program;
  const { scopes } = await delve.link.request<DebugProtocol.ScopesResponse['body']>('scopes', {
    frameId,
  });
  const container = scopes[0].variablesReference;
  const siblings = await delve.children({ name: '', value: '', variablesReference: container });
  const values = new Map<string, Value>();
  for (const name of [receiver, ...params].flatMap((parameter) => parameter?.name ?? [])) {
    // An argument comes before any variable that shadows it.
    const row = siblings.find((sibling) => declaredName(sibling) === name);
    if (row)
      await readShownRow(reader, { row, container, siblings }, (value) => values.set(name, value));
  }
  return (): StructValue => {
    const fields = [...values].map(([name, { type }]): Field => ({
      name,
      type,
      offset: 0,
      embedded: false,
      path: '',
      tag: '',
    }));
    const syntax = { form: 'struct' as const, fields: [] };
    const type: GoType = { kind: 'struct', name: 'arguments', syntax, size: 0, align: 1, fields };
    return { kind: 'struct', type, fields: [...values.values()] };
  };
}
