// Command garbage holds seeded nonsense, to be taken for values of its types.
package main

import (
	"context"
	"errors"
	"math/big"
	"math/rand"
	"net/url"
	"runtime"
	"runtime/debug"
	"sync"
	"time"
	"unsafe"
)

type Everything struct {
	Text    string
	Bytes   []byte
	Empties []struct{}
	Kids    []Everything
	Table   map[string]*Everything
	Any     any
	Err     error
	Pipe    chan string
	Hook    func()
	Next    *Everything
}

type Known struct {
	When    time.Time
	Number  *big.Int
	Address url.URL
	Shared  sync.Map
	Context context.Context
}

var arena [2048]uintptr

var (
	everything Everything
	known      Known
)

// samples keeps the types in the binary, and gives the nonsense some words that are right.
var samples = []any{&everything, Everything{}, &known, "text", 7, []any{}, map[int]any{1: 2}, [3][]string{}, errors.New("e"), make(chan int, 2), time.Local}

func main() {
	debug.SetGCPercent(-1)
	random := rand.New(rand.NewSource(1))
	words := unsafe.Slice((*uintptr)(unsafe.Pointer(&samples[0])), 2*len(samples))
	for i := range arena {
		switch random.Intn(8) {
		case 0:
			arena[i] = uintptr(random.Uint64() >> random.Intn(64))
		case 1, 2:
			arena[i] = uintptr(random.Intn(20))
		case 3, 4, 5:
			arena[i] = uintptr(unsafe.Pointer(&arena[random.Intn(len(arena))]))
		case 6:
			arena[i] = words[random.Intn(len(words))]
		}
	}
	runtime.Breakpoint()
}
