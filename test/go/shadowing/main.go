// Command shadowing declares names that the language has too.
package main

import (
	"context"
	"math"
	"math/big"
	"runtime"
	"strings"

	"example.com/spewtest/rebuild"
)

type (
	any     struct{}
	byte    struct{}
	int32   struct{}
	float32 struct{}
	Ring    []interface{}
)

var new, make, complex = 1, 2, 3

func main() {
	var zero int
	var loop interface{}
	loop = &loop
	ring := Ring{nil}
	ring[0] = ring
	var text strings.Builder
	text.WriteString("a")
	ctx, cancel := context.WithCancel(context.Background())
	defer cancel()
	rebuild.Add("other names", []interface{}{[]uint8{1}, 'a'}, "[]interface{}{[]uint8{0x01}, rune(97)}")
	rebuild.Add("pointers", []interface{}{&zero, &loop, ring})
	rebuild.Add("constructors", []interface{}{big.NewInt(0).Lsh(big.NewInt(1), 70), &text})
	rebuild.Add("zeros", []int{20: 0})
	rebuild.Add("complex numbers", []interface{}{1 - 2i, complex64(-0.5 + 1e30i)})
	rebuild.AddPartial("hidden type", []interface{}{1, math.Float32frombits(1)}, "a float32, which cannot be named here")
	rebuild.AddPartial("channel", []interface{}{1, ctx.Done()}, "this package has its own make")
	rebuild.Check()
	runtime.Breakpoint()
}
