package stopping

import (
	"runtime"
	"testing"
)

func TestFails(t *testing.T) { t.Error("early") }

func TestStops(t *testing.T) {
	n := 3
	runtime.Breakpoint()
	_ = n
}
