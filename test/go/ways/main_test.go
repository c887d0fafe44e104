package main

import (
	"os"
	"runtime"
	"testing"
)

func TestFirst(t *testing.T) {
	runtime.Breakpoint()
}

func TestSecond(t *testing.T) {
	state := newState()
	_, err := os.Stat("main_test.go")
	runtime.Breakpoint()
	_, _ = state, err
}
