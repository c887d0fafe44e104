// The tools that a model is given, in VS Code and over MCP alike. `npm run generate` writes them
// into the manifest.

export interface ToolDefinition {
  /** The title is shown to the user. */
  title: string;
  /** The description is read by the model. */
  description: string;
  properties: Record<string, ToolProperty>;
  required: string[];
}

interface ToolProperty {
  type: 'string' | 'integer' | 'boolean' | 'array';
  description: string;
  enum?: string[];
  minimum?: number;
  maximum?: number;
  items?: { type: 'string' };
}

export const DEFAULT_LINES = 100;
const MAX_LINES = 2000;

const EXPRESSION: ToolProperty = {
  type: 'string',
  description:
    'A Go expression such as `order.Lines[2:]` or `order.Total()`, Go statements that end in one, or an earlier result such as `@1` or `@1.Lines`. Leave it out for all local variables.',
};
const FRAME: ToolProperty = {
  type: 'integer',
  minimum: -1000,
  description:
    'How many callers up the stack to read in, or below 0 how many calls down. The default is 0.',
};
const GOROUTINE: ToolProperty = {
  type: 'integer',
  minimum: 0,
  description:
    "The id of the goroutine to read in, whose frame 0 is the innermost of the user's code. The default is the goroutine that has stopped.",
};
const LINES: ToolProperty = {
  type: 'integer',
  minimum: 1,
  maximum: MAX_LINES,
  description: `The most lines that the text may take. The default is ${DEFAULT_LINES}.`,
};

export const TOOLS = {
  spew_show: {
    title: 'Show a Go value',
    description:
      "Shows a value of the paused Go program, read whole from its memory. Enums, errors, times, contexts and protobuf messages appear by their meaning. Where the text is cut to fit maxLines, `… 298 more: order.Lines[2:]` names the expression to show next. A bare `{…}` is a library's internals, which are listed if you show that field by itself. Each result is kept under a name such as @1, to look into or compare with after the program has moved on. No code is run in the program: methods and calls are worked out from source. Likely secrets read <redacted>.",
    properties: {
      expression: EXPRESSION,
      goroutine: GOROUTINE,
      frame: FRAME,
      style: {
        type: 'string',
        enum: ['brief', 'spew', 'json', 'wire', 'csv'],
        description:
          '`brief` (the default) is the least text. `spew` has every type, length and address, and the private fields of libraries. `json` has every field, `wire` is what json.Marshal would give, and `csv` is a table of a slice.',
      },
      maxLines: LINES,
    },
    required: [],
  },
  spew_find: {
    title: 'Find in a Go value',
    description:
      'Searches all of a value of the paused Go program, however large or deep, and returns the path and text of each match. Use it instead of paging through a large value. It looks at strings, numbers, the texts of enums and errors, field names and map keys.',
    properties: {
      text: {
        type: 'string',
        description: 'What to look for. It is plain text, and case is ignored.',
      },
      expression: EXPRESSION,
      goroutine: GOROUTINE,
      frame: FRAME,
    },
    required: ['text'],
  },
  spew_compare: {
    title: 'Compare two Go values',
    description:
      'Lists every difference between two Go values, as `path: before != after`. To compare two stops, show the value at the first, and at the second give its name, such as @1, as `before`. Addresses are ignored.',
    properties: {
      before: {
        type: 'string',
        description: 'A Go expression, or an earlier result such as `@1`.',
      },
      after: {
        type: 'string',
        description: 'The same. Leave it out to read the expression of `before` again now.',
      },
      goroutine: GOROUTINE,
      frame: FRAME,
    },
    required: ['before'],
  },
  spew_literal: {
    title: 'Copy a Go value as a literal',
    description:
      'Gives a value of the paused Go program as Go source that compiles in the package where it is stopped, to paste into a test. Shared pointers and cycles are kept, and library types get their constructors. A comment marks whatever cannot be written or is redacted.',
    properties: {
      expression: {
        ...EXPRESSION,
        description: 'A Go expression, or an earlier result such as `@1`.',
      },
      goroutine: GOROUTINE,
      frame: FRAME,
      imports: {
        type: 'boolean',
        description: 'Give a whole file, with the imports that it needs.',
      },
    },
    required: ['expression'],
  },
  spew_goroutines: {
    title: 'Show who waits for whom',
    description:
      'Use it when a Go program hangs, deadlocks or leaks goroutines. It lists all goroutines of the paused program, grouped by stack, with deadlocks first. It names what each waits for, and who holds that lock: `held by` is proven from the source and the stacks, and `probably` is not. To see which group grows, give the result of an earlier stop to spew_compare.',
    properties: {
      goroutine: {
        ...GOROUTINE,
        description:
          "Show this goroutine's whole stack instead, with the source line and the number of each frame.",
      },
      expression: {
        type: 'string',
        description:
          'Read this Go expression in each goroutine of a group instead: that of `goroutine`, or else the largest.',
      },
      frame: FRAME,
      maxLines: LINES,
    },
    required: [],
  },
  spew_why: {
    title: 'Show the way that a Go call takes',
    description:
      'Use it to find out why a call gives an error or a wrong result, in place of stepping or adding prints. It runs the call from source on a private copy of the paused Go program, and lists each call with its arguments and results, each branch with the values that decided it, each assignment, and the return or panic. For an error it leads with the line that made it. With no expression it forecasts the rest of the stopped function, or at a panic names the cause. The program is not changed. The trace ends where the code needs input, the clock or another goroutine.',
    properties: {
      expression: {
        type: 'string',
        description:
          'A Go call such as `Port("h:80x")`, or a local variable for the call that assigned it. Leave it out for the rest of the stopped function.',
      },
      goroutine: GOROUTINE,
      frame: FRAME,
      openLoops: {
        type: 'boolean',
        description: 'Show the turns of each loop. By default a loop is one line.',
      },
      openCalls: {
        type: 'array',
        items: { type: 'string' },
        description:
          'Show the calls of these functions first, however deep they are. Each is a regular expression for a name.',
      },
      traceInto: {
        type: 'array',
        items: { type: 'string' },
        description:
          "Also show the steps within these packages, each given by a regular expression for its import path. By default only the user's own code and the module that is called are shown.",
      },
      maxLines: LINES,
    },
    required: [],
  },
  spew_heap: {
    title: 'Show what is big in a Go heap, and who holds it',
    description:
      'Use it for a memory leak or a high use of memory in the paused Go program, in place of a heap profile. `sizes` gives the fields and types by the bytes that they keep alive. `holders` gives the shortest paths from variables to a value. `instances` lists the live values of a type. To see what has grown, ask for `sizes`, continue, and give that result to spew_compare as `before`. The program is not changed.',
    properties: {
      question: {
        type: 'string',
        enum: ['sizes', 'holders', 'instances'],
        description: 'The default is `sizes`.',
      },
      expression: {
        type: 'string',
        description:
          'A Go expression, or for `instances` the name of a type. Leave it out for the sizes of the whole program.',
      },
      goroutine: GOROUTINE,
      frame: FRAME,
      maxLines: LINES,
    },
    required: [],
  },
} satisfies Record<string, ToolDefinition>;

export type ToolName = keyof typeof TOOLS;

export function inputSchema({ properties, required }: ToolDefinition): object {
  return { type: 'object', properties, required, additionalProperties: false };
}

/**
 * Returns the arguments that a model means. Not every client holds it to the schema, and some models fill
 * in each argument that they have no use for with `""` or `null`.
 */
export function checkedInput<Input extends object>(
  { properties, required }: ToolDefinition,
  given: Input,
): Input {
  const isMeant = ([name, value]: [string, unknown]): boolean =>
    value !== null && (typeof value !== 'string' || value.trim() !== '' || required.includes(name));
  const input = Object.fromEntries(Object.entries(given).filter(isMeant));
  const absent = required.find((name) => !(name in input));
  if (absent) throw new Error(`Give \`${absent}\`.`);
  for (const [name, value] of Object.entries(input)) {
    if (!Object.hasOwn(properties, name))
      throw new Error(`There is no \`${name}\`. Give ${Object.keys(properties).join(', ')}.`);
    const {
      type,
      minimum = 0,
      maximum = Number.MAX_SAFE_INTEGER,
      enum: choices,
    } = properties[name];
    const fits = {
      string: typeof value === 'string' && (choices?.includes(value) ?? true),
      integer: Number.isInteger(value) && value >= minimum && value <= maximum,
      boolean: typeof value === 'boolean',
      array: Array.isArray(value) && value.every((each) => typeof each === 'string'),
    };
    if (!fits[type]) throw new Error(`\`${name}\` is wrong. ${properties[name].description}`);
  }
  return input as Input;
}
