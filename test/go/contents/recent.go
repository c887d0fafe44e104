//go:build go1.24

package main

// static const char *greeting = "héllo";
// static const char *get(void) { return greeting; }
import "C"

import (
	"context"
	"errors"
	"log/slog"
	"runtime"
	"time"
	"unique"
	"weak"
)

var recent struct {
	Handle      unique.Handle[string]
	Weak, Freed weak.Pointer[Config]
	Values      []slog.Value
	Attr        slog.Attr
	Ended       context.Context
	Detached    context.Context
	Text        *C.char
}

var kept = &Config{Name: "kept"}

func init() {
	recent.Handle = unique.Make("interned")
	recent.Weak, recent.Freed = weak.Make(kept), weak.Make(&Config{})
	runtime.GC()
	at := time.Unix(-1, 5).In(time.FixedZone("X", 3600))
	recent.Values = []slog.Value{
		slog.StringValue("text"), slog.IntValue(-1), slog.Uint64Value(1 << 63), slog.Float64Value(0.5), slog.BoolValue(true),
		slog.DurationValue(time.Second), slog.TimeValue(at), slog.TimeValue(time.Time{}), slog.TimeValue(time.Date(1, 2, 3, 0, 0, 0, 0, time.UTC)),
		slog.AnyValue([]int{1}), slog.GroupValue(slog.Int("n", 1)),
	}
	recent.Attr = slog.String("password", "hunter2")
	ended, cancel := context.WithCancelCause(context.WithValue(context.Background(), key("k"), 1))
	cancel(errors.New("shutting down"))
	recent.Ended, recent.Detached = ended, context.WithoutCancel(ended)
	recent.Text = C.get()
}
