// Command signatures stops in functions whose parameters make a test hard to write.
package main

import (
	"context"
	"fmt"
	"io"
	"log/slog"
	web "net/url"
	"runtime"

	"example.com/spewtest/names"
	"example.com/spewtest/names/orm"
)

type config struct{ n int }

type Service struct{ log *slog.Logger }

func unnamed(_ context.Context, _ map[string]*web.URL, _ config, config []int) {
	runtime.Breakpoint()
}

func interfaces(wrapped interface{ Unwrap() error }, timeout orm.Timeout, closed error) {
	runtime.Breakpoint()
}

func inferred[S ~[]E, E any](items S) { runtime.Breakpoint() }

func walled(garden names.Garden, n int) { runtime.Breakpoint() }

func (s *Service) Serve() { runtime.Breakpoint() }

func undetermined[T any](n int) { runtime.Breakpoint() }

func main() {
	unnamed(context.TODO(), nil, config{}, []int{1})
	interfaces(fmt.Errorf("a: %w", io.EOF).(interface{ Unwrap() error }), orm.ErrBusy.(orm.Timeout), orm.ErrClosed)
	inferred([]int{1})
	walled(names.Garden{Size: 1}, 2)
	(&Service{slog.New(slog.DiscardHandler)}).Serve()
	undetermined[int](1)
}
