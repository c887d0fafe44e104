package main

import (
	"runtime"

	"example.com/spewtest/imports/data/only"
	"example.com/spewtest/imports/settings"
)

func elsewhere() {
	runtime.Breakpoint()
	runtime.KeepAlive([]any{conf.Use(), &only.V})
}
