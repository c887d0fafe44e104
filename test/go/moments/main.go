// Command moments is stopped when its variables are not yet set, and while a map is written.
package main

import "runtime"

type Mixed struct {
	Text    string
	List    []int
	Table   map[string]int
	Any     any
	Pointer *Mixed
}

var filling = map[int]int{}

// soil leaves a pattern on the stack that is no length and no address.
func soil() {
	var junk [512]uint64
	for i := range junk {
		junk[i] = 0x5a5a5a5a5a5a5a5a
	}
	runtime.KeepAlive(junk)
}

func unset() (result Mixed) { // at the entry
	local := Mixed{Text: "set"}
	return local
}

func main() {
	soil()
	unset()
	for i := 0; i < 2000; i++ {
		filling[i] = -i
		// Up to Go 1.23, the 833rd entry starts a growth that later writes carry on.
		if i == 840 {
			runtime.Breakpoint()
		}
	}
}
