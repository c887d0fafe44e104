import {
  assembledStruct,
  newPointer,
  plainField,
  structWithFields,
} from '../../snapshot/values/assembled';
import { fieldIndex, qualifiedName } from '../../snapshot/values/types';
import { isBoolOrNumber } from '../../snapshot/values/values';
import type { Value } from '../../snapshot/values/values';
import { isZero } from '../../snapshot/values/zero';
import { contentsOf } from '../contents';
import { assembledDuration, assembledTime } from '../time/assembled';
import type { Contents, Library, LibraryType } from '../toolkit/entry';
import { bigint, field, giveUp, optionalField, target } from '../toolkit/fields';
import { readPacked } from './any';
import { BY_BUILDER } from './builder';
import {
  accessorName,
  ANY_MESSAGE,
  isMessage,
  isOpaque,
  KNOWN_TYPES,
  LAZY_INFO,
  MESSAGE_STATE,
  payloadFields,
} from './fields';
import type { PayloadField } from './fields';
import { readLazyFields } from './lazy';
import { structJson } from './struct-json';
import { messageText } from './text';

const ENUM_STRING =
  /^\{\s*return protoimpl\.X\.EnumStringOf\(x\.Descriptor\(\), protoreflect\.EnumNumber\(x\)\)\s*\}$/;
const MESSAGE_STRING = /^\{\s*return protoimpl\.X\.MessageStringOf\(x\)\s*\}$/;
const DESCRIPTOR = 'protobuf descriptor';
/** These fields are part of the data, but are seldom set. */
const EXTRA_FIELDS = ['unknownFields', 'extensionFields'];

function payload(message: Value): Value {
  const hasGetters = isOpaque(message.type);
  const declared = payloadFields(message).map(({ field: own, value, isChosen, isSet }) => {
    const name = hasGetters ? accessorName(own) : own.name;
    const selector = isChosen || hasGetters ? `.Get${name}()` : undefined;
    // A zero that is set is shown as the open API has it, behind a pointer.
    const isSetToZero = isSet && !isChosen && isBoolOrNumber(value) && isZero(value);
    const shown = isSetToZero ? newPointer(value) : value;
    return {
      field: { ...plainField(name, isSetToZero ? shown.type : own.type), selector },
      value: shown,
    };
  });
  const all = [...declared, ...extraFields(message)];
  return structWithFields(
    all.map((each) => each.field),
    all.map(({ value }) => value),
  );
}

function extraFields(message: Value): PayloadField[] {
  return EXTRA_FIELDS.flatMap((name) => {
    const value = optionalField(message, name);
    return value && !isZero(value) ? [{ field: plainField(name, value.type), value }] : [];
  });
}

const PAYLOAD: Contents = { are: 'its payload', of: payload, selector: '' };
const MESSAGE: LibraryType = { contents: PAYLOAD };
const OPAQUE_MESSAGE: LibraryType = { contents: PAYLOAD, literal: BY_BUILDER };
const LAZY_MESSAGE: LibraryType = {
  contents: { ...PAYLOAD, read: readLazyFields, isNeededForText: true },
  literal: BY_BUILDER,
};

/** Makes the entry of a well-known type. It is shown as what it stands for, unless one of `EXTRA_FIELDS` is set. */
function wellKnown(are: string, of: (message: Value) => Value, selector?: string): LibraryType {
  return {
    contents: {
      are,
      selector,
      of: (message) => (extraFields(message).length > 0 ? giveUp() : of(message)),
    },
  };
}

function nanosecondsOf(message: Value): bigint {
  const nanos = bigint(field(message, 'Nanos'));
  return nanos ** 2n < 10n ** 18n
    ? bigint(field(message, 'Seconds')) * 10n ** 9n + nanos
    : giveUp();
}

function byField(name: string): LibraryType {
  return wellKnown(`its \`${name}\``, (message) => field(message, name), `.${name}`);
}

/** A `Value` with a list or an object is that list or object. */
function valueWithin(message: Value): Value {
  const [{ value }] = payloadFields(message);
  return (value.kind === 'pointer' && contentsOf(target(value))) || value;
}

const WRAPPERS = [
  'Bool',
  'Bytes',
  'Double',
  'Float',
  'Int32',
  'Int64',
  'String',
  'UInt32',
  'UInt64',
];

export const PROTOBUF: Library = {
  derivedType(type) {
    if (!isMessage(type)) return undefined;
    if (!isOpaque(type)) return MESSAGE;
    return fieldIndex(type, LAZY_INFO) < 0 ? OPAQUE_MESSAGE : LAZY_MESSAGE;
  },
  types: {
    [MESSAGE_STATE]: { descriptorFields: { names: ['atomicMessageInfo'], what: DESCRIPTOR } },
    'google.golang.org/protobuf/internal/impl.ExtensionField': {
      descriptorFields: { names: ['typ'], what: DESCRIPTOR },
    },
    [`${KNOWN_TYPES}/timestamppb.Timestamp`]: wellKnown(
      'its time',
      (time) => assembledTime(nanosecondsOf(time)),
      '.AsTime()',
    ),
    [`${KNOWN_TYPES}/durationpb.Duration`]: wellKnown(
      'its duration',
      (duration) => assembledDuration(nanosecondsOf(duration)),
      '.AsDuration()',
    ),
    [`${KNOWN_TYPES}/fieldmaskpb.FieldMask`]: byField('Paths'),
    [`${KNOWN_TYPES}/structpb.Struct`]: { ...byField('Fields'), marshalJson: structJson },
    [`${KNOWN_TYPES}/structpb.ListValue`]: { ...byField('Values'), marshalJson: structJson },
    [`${KNOWN_TYPES}/structpb.Value`]: {
      ...wellKnown('its value', valueWithin),
      marshalJson: structJson,
    },
    ...Object.fromEntries(
      WRAPPERS.map((name) => [`${KNOWN_TYPES}/wrapperspb.${name}Value`, byField('Value')]),
    ),
    [ANY_MESSAGE]: {
      contents: {
        are: 'the message in it, unless that has a oneof that is set',
        read: readPacked,
        isNeededForText: true,
        of: (any) =>
          any.hidden
            ? assembledStruct({ TypeUrl: field(any, 'TypeUrl'), Value: any.hidden })
            : payload(any),
      },
    },
  },
  // A generated message keeps its descriptor, its encoded size and the bytes of lazy fields beside its payload.
  isBookkeeping(struct, { name, type }) {
    if (name === 'XXX_sizecache' || qualifiedName(type) === MESSAGE_STATE) return true;
    return (name === 'sizeCache' || name === LAZY_INFO) && isMessage(struct);
  },
  // Of several names for one number, both the descriptor and the map give the first.
  generatedMethod(typeName, body) {
    if (ENUM_STRING.test(body)) return { namesIn: `${typeName}_name` };
    return MESSAGE_STRING.test(body)
      ? { textFor: messageText, obstacle: "only protobuf's own runtime can print this message" }
      : undefined;
  },
};
