// Command imports stops in files that mean different packages by one name.
package main

import (
	"errors"
	"runtime"

	. "example.com/spewtest/imports/dotted"
	other "example.com/spewtest/imports/first/conf"
	"example.com/spewtest/imports/go-kit.v2"
	own "example.com/spewtest/imports/own/errors"
	"example.com/spewtest/imports/second/conf"
)

const Title = "title"

const (
	Width, Ratio = 3, 1.5
)

func main() {
	var held any = conf.T{Second: 7}
	boxes := map[string]any{"k": &other.T{First: 8}}
	texts := map[string]int{"conf.V": 1}
	runtime.Breakpoint()
	runtime.KeepAlive([]any{held, boxes, texts, conf.Use(), other.Use(), &kit.V, &Dotted, &own.ErrUnsupported, &errors.ErrUnsupported})
	shadowed(struct{ V string }{"local"})
	elsewhere()
}

func shadowed(conf struct{ V string }) {
	runtime.Breakpoint()
	runtime.KeepAlive(conf)
}
