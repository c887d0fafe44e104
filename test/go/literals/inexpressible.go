package main

import (
	"context"
	"fmt"
	"os"
	"reflect"
	"strings"
	"time"
	"unsafe"

	"example.com/spewtest/names"
	thing "example.com/spewtest/names/go-thing"
)

func addInexpressible() {
	secret := thing.NewSecret(1, "h")
	addPartial("private field", secret, "private fields of thing.Secret (hidden)")
	addPartial("private type", thing.Private(1), "a thing.private, which cannot be named here")
	addPartial("internal type", names.Walled(), "a *walled.Garden, which cannot be named here")
	addPartial("among whole fields", struct {
		A, B    int
		Private any
		Longer  int
		Secret  thing.Secret
		File    *os.File
		Last    string
	}{1, 2, thing.Private(1), 3, secret, must(os.Open(os.DevNull)), "z"}, "Left out: Private, a thing.private")
	addPartial("in a list", []any{1, thing.Private(1), 3}, "thing.private")
	addPartial("in a map", map[any]any{1: thing.Private(1), thing.Private(2): 2, "longer": 3, 4: 4}, "an entry, as its key is")
	addPartial("behind a pointer", ptr(thing.Private(1)), "thing.private")
	add("reflect type", struct{ T reflect.Type }{reflect.TypeOf(0)})
	count := 0
	addPartial("closure", func() { count++ }, "the closure main.addInexpressible.func1")
	addPartial("method value", []Callback{double, func(int) int { return count }}, "the closure")
	addPartial("bound method", Point{}.Area, "the closure main.Point.Area-fm")
	queue := make(chan int, 2)
	queue <- 1
	close(queue)
	addPartial("channel with contents", queue, "the contents of a channel (1 queued)")
	addPartial("unsafe pointer", struct{ P unsafe.Pointer }{unsafe.Pointer(&count)}, "P, an unsafe.Pointer")
	addPartial("monotonic time", Event{At: time.Now()}, "the monotonic clock reading")
	ctx, cancel := context.WithTimeout(context.WithValue(context.Background(), contextKey("k"), 1), time.Hour)
	defer cancel()
	addPartial("context with a deadline", ctx, "the cancellation and deadline of a context")
	addPartial("wraps a private error", fmt.Errorf("a: %w", names.PrivateError()), "names.failure")
	reader := strings.NewReader("text")
	reader.ReadByte()
	addPartial("reader in use", []any{reader}, "private fields of strings.Reader")
	self := &Node{Extra: secret}
	self.Next = self
	addPartial("in a cycle", self, "private fields")

	type Step int
	type Point struct {
		Step Step
		Next *Point
	}
	addPartial("local types", []Point{{1, &Point{Step: 2}}}, "Types declared in a function")
	addPartial("local type as an argument", Pair[Step, any]{1, &Point{}}, "Types declared in a function")
}
