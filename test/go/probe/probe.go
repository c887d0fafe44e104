// Package probe lets a test evaluate String methods while the program is stopped, and then records
// what the same methods really return.
package probe

import (
	"encoding/json"
	"fmt"
	"os"
	"runtime"
)

// Case is a value whose String method is tested.
type Case struct {
	Name  string
	Value fmt.Stringer
}

// Func makes a function into such a value.
type Func struct{ Run func() string }

func (f Func) String() string { return f.Run() }

// Cases is filled by a file that the test generates.
var Cases []Case

// Main stops once before the methods run, and once after their results are written.
func Main() {
	cases := Cases
	runtime.Breakpoint()
	results := map[string][]byte{}
	for _, each := range cases {
		results[each.Name] = []byte(each.Value.String())
	}
	report, err := json.Marshal(results)
	if err == nil {
		err = os.WriteFile(os.Args[0]+".json", report, 0o600)
	}
	if err != nil {
		panic(err)
	}
	runtime.Breakpoint()
	runtime.KeepAlive(cases)
}
