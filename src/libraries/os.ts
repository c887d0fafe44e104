import { wrappingError } from './errors/errors';
import type { Library } from './toolkit/entry';
import { byVariable } from './toolkit/recipe';

export const OS: Library = {
  types: {
    'os.File': {
      async findNames(_, program) {
        for (const name of ['Stdin', 'Stdout', 'Stderr'])
          await program.nameTarget({ path: 'os', name }, 'pointer');
      },
    },
    'os.LinkError': wrappingError('Op', 'Old', 'New'),
    'os.SyscallError': wrappingError('Syscall'),
    'internal/poll.DeadlineExceededError': {
      methods: { onPointer: true, Error: () => 'i/o timeout' },
      literal: byVariable('os', 'ErrDeadlineExceeded', 'pointer'),
    },
  },
};
