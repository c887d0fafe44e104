// Command plugins holds values of a plugin's package main.
package main

import (
	"os"
	"plugin"
	"runtime"
)

func main() {
	opened, err := plugin.Open(os.Getenv("PLUGIN_FILE"))
	if err != nil {
		panic(err)
	}
	symbol, err := opened.Lookup("Values")
	if err != nil {
		panic(err)
	}
	values := symbol.(func() []any)()
	runtime.Breakpoint()
	runtime.KeepAlive(values)
}
