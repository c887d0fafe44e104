import {
  describeConformance,
  describeForecasts,
  describeGoroutines,
  describeLiteralsAndCalls,
} from '../support/platform-checks';
import { arm64UnderQemu } from '../support/qemu';

const arm64 = arm64UnderQemu();

// An emulated processor takes too long to print the largest values.
describeConformance(arm64, /MiB|every rune|large (array|struct)|map of \d{4}/);
describeLiteralsAndCalls(arm64);
describeGoroutines(arm64);
describeForecasts(arm64);
