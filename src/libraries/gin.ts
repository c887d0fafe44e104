import type { Code } from '../go/code/code';
import type { Value } from '../snapshot/values/values';
import { isZero } from '../snapshot/values/zero';
import { recorderSetup, requestSetup } from './net-http';
import type { Library } from './toolkit/entry';
import { field } from './toolkit/fields';
import type { TestContext, TestSetup } from './toolkit/recipe';

const PATH = 'github.com/gin-gonic/gin';

function contextSetup(context: Value, builder: TestContext, name: Code): TestSetup {
  const [recorder, request] = ['recorder', 'request'].map((wanted) => builder.variable(wanted));
  const { statements, observed } = recorderSetup(builder, recorder);
  const fields = ['Params', 'Keys'].filter((each) => !isZero(field(context, each)));
  return {
    statements: [
      ...statements,
      ...requestSetup(field(context, 'Request'), builder, request),
      [name, ', _ := ', builder.scope.call(PATH, 'CreateTestContext', recorder)],
      [name, '.Request = ', request],
      ...fields.map((each) => [name, `.${each} = `, builder.code(field(context, each), 'typed')]),
    ],
    observed,
  };
}

export const GIN: Library = {
  types: {
    [`${PATH}.Context`]: { testArgument: { uses: ['CreateTestContext'], setUp: contextSetup } },
    [`${PATH}.Engine`]: { isInternals: true },
    [`${PATH}.Param`]: { entryFields: { key: 'Key', values: ['Value'] } },
  },
};
