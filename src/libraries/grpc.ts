import { numeral } from '../go/code/code';
import type { Code } from '../go/code/code';
import type { Value } from '../snapshot/values/values';
import { contentsOf } from './contents';
import type { Library } from './toolkit/entry';
import { field, items, number, target } from './toolkit/fields';
import type { RecipeContext } from './toolkit/recipe';

const GRPC_PATH = 'google.golang.org/grpc';
const STATUS = `${GRPC_PATH}/status`;
const CODES =
  'OK Canceled Unknown InvalidArgument DeadlineExceeded NotFound AlreadyExists PermissionDenied ResourceExhausted FailedPrecondition Aborted OutOfRange Unimplemented Internal Unavailable DataLoss Unauthenticated'.split(
    ' ',
  );

/** A status is made from its code and message, or from its whole protobuf if that has details. */
function statusCode(
  status: Value,
  { scope, code }: RecipeContext,
  plain: string,
  fromProto: string,
): Code {
  const proto = field(status, 's');
  if (items(field(proto, 'Details')).length > 0)
    return scope.call(STATUS, fromProto, code(proto, 'typed'));
  const index = number(field(proto, 'Code'));
  const name = CODES[index]
    ? scope.global(`${GRPC_PATH}/codes`, CODES[index])
    : numeral(index >>> 0);
  return scope.call(STATUS, plain, name, code(field(proto, 'Message'), 'typed'));
}

export const GRPC: Library = {
  types: {
    [`${GRPC_PATH}/internal/status.Status`]: {
      exportedAs: { path: STATUS, name: 'Status' },
      contents: {
        are: 'its code, message and details',
        of: (status) => contentsOf(target(field(status, 's'))),
        areDetails: true,
      },
      literal: {
        uses: ['New', 'FromProto'],
        pointer: (status, builder) => statusCode(status, builder, 'New', 'FromProto'),
      },
    },
    [`${GRPC_PATH}/internal/status.Error`]: {
      contents: {
        are: 'the details of its status, if there are any',
        of: (error) =>
          items(field(error, 's', 's', 'Details')).length > 0
            ? contentsOf(target(field(error, 's')))
            : undefined,
        areDetails: true,
      },
      literal: {
        uses: ['Error', 'ErrorProto'],
        pointer: (error, builder) => statusCode(field(error, 's'), builder, 'Error', 'ErrorProto'),
      },
    },
    [`${GRPC_PATH}/metadata.mdIncomingKey`]: {
      contextMaker: { path: `${GRPC_PATH}/metadata`, name: 'NewIncomingContext' },
    },
    [`${GRPC_PATH}.Server`]: { isInternals: true },
    [`${GRPC_PATH}.ClientConn`]: { isResource: true },
  },
};
