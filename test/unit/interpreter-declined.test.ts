// The interpreter declines, with a reason, whatever it cannot run exactly as the program would.

import { describeExpressions, describeFunctions } from '../support/interpreter';

const MAP_ORDER = { declined: 'its result depends on the order of a map' };
const WAITS = { declined: 'it waits on a channel for another goroutine' };

describeFunctions(
  'the limits',
  { declarations: 'func depth(n int) int { if n == 0 { return 0 }; return 1 + depth(n-1) }' },
  {
    'end an endless loop, which cannot recover': [
      'defer func() { recover() }(); for {}',
      { declined: 'it takes more than 20,000,000 steps' },
    ],
    'end an endless recursion': [
      'return depth(-1)',
      { declined: 'its calls are nested too deeply' },
    ],
    'refuse a huge slice': [
      'return len(make([]int, 1<<30))',
      { declined: 'it takes too much memory' },
    ],
    'end a string that keeps doubling': [
      'for s := "x"; ; s += s {}',
      { declined: 'it takes too much memory' },
    ],
    'start afresh for the next run': [
      'n := 0; for range 10_000 { n++ }; return n + depth(250)',
      10250,
    ],
  },
);

describeFunctions(
  'the interpreter declines',
  {
    declarations: `
import "strings"
import "unsafe"
var ready bool
func init() { ready = true }`,
  },
  {
    'a goroutine': ['go func() {}(); return', { declined: 'it starts a goroutine' }],
    'a send that nothing receives': ['make(chan int) <- 1; return', WAITS],
    'a receive from an empty channel': ['return <-make(chan int, 1)', WAITS],
    'a select with no case that is ready': ['select { case <-make(chan int): }; return', WAITS],
    'the first key of a map': [
      'for k := range map[int]int{1: 1, 2: 2} { return k }; return',
      MAP_ORDER,
    ],
    'a map that grows in its loop': [
      'm := map[int]int{1: 1}; for range m { m[2] = 2 }; return',
      MAP_ORDER,
    ],
    'a capacity that depends on escape analysis': [
      's := "abc"; return cap([]byte(s))',
      { declined: 'its result depends on a capacity that the compiler chooses' },
    ],
    'a float that overflows an integer': [
      'f := 1e30; return int(f)',
      { declined: 'it converts a float to an integer that cannot hold it' },
    ],
    'the address of a new variable': [
      'return uintptr(unsafe.Pointer(new(int)))',
      { declined: 'it uses the address of something that it has made' },
    ],
    'a comparison of pointers to empty structs': [
      'return new(struct{}) == new(struct{})',
      { declined: 'Spew cannot evaluate a comparison of pointers to values of no size' },
    ],
    'a package whose source is missing': [
      'return strings.ToUpper("a")',
      { declined: 'the source of strings is not on this machine' },
    ],
    'a dropped variable that init sets': [
      'return ready',
      { declined: 'the linker dropped the variable ready' },
    ],
    'nothing for a branch that is not taken': [
      'if len("a") > 1 { go println(strings.ToUpper("a")) }; return 1',
      1,
    ],
  },
);

describeFunctions(
  'on a processor with fused multiply-add',
  { arch: 'arm64' },
  {
    'a sum that fusing would change is declined': [
      'x := 0.1; return x*10 - 1',
      { declined: 'its result depends on how the processor rounds a product' },
    ],
    'a product that is converted first is evaluated': ['x := 0.1; return float64(x*10) - 1', 0],
  },
);

describeExpressions(
  'an expression that the user types',
  {
    declarations: `
type point struct{ x, y int }
var origin = point{1, 2}
func swap(a, b int) (int, int) { return b, a }
func nothing() {}`,
  },
  {
    'may have several values': ['swap(origin.x, origin.y)', [2, 1]],
    'needs a value': ['nothing()', { declined: 'it returns nothing' }],
    'needs known names': ['missing + 1', { declined: 'there is no missing here' }],
    'needs known fields': ['origin.z', { declined: 'main.point has no field or method z' }],
    'needs enough arguments': [
      'swap(1)',
      { declined: 'a call has 1 argument, and its function takes 2' },
    ],
    'needs arguments of the right types': [
      'swap("a", 1)',
      { declined: 'a string cannot be used as an int' },
    ],
    'needs constants that fit': ['int8(200)', { declined: 'a constant does not fit int8' }],
  },
);
