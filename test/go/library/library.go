// Package library is where a program stops when its home package is not main.
package library

import (
	"net/url"
	"runtime"
	"sync"
	clock "time"

	"example.com/spewtest/library/internal/hidden"
	"example.com/spewtest/rebuild"
)

type Store struct {
	mu    sync.Mutex
	items map[string]hidden.Item
}

// time takes the name of a package that literals need.
var time = 0

func Run(fromMain, fromUser, fromHook any) {
	rebuild.Add("own private fields", &Store{items: map[string]hidden.Item{"a": {N: 1}}}, `&Store{items: map[string]hidden.Item{"a": {N: 1}}}`)
	rebuild.Add("import named as a declaration", clock.Second, "timepkg.Second")
	rebuild.Add("local time before the zone is loaded", clock.Unix(0, 0), "timepkg.Date(1970, timepkg.January, 1, 0, 0, 0, 0, timepkg.UTC).Local()")
	link := &url.URL{Host: "h"}
	rebuild.Add("variable named as an import", []*url.URL{link, link})
	rebuild.AddPartial("type of package main", fromMain, "cannot be named here")
	rebuild.AddPartial("type of an importer", fromUser, "cannot be named here")
	rebuild.AddPartial("function of an importer", fromHook, "the function example.com/spewtest/library/hook.Open")
	locked := &Store{}
	locked.mu.Lock()
	rebuild.Check()
	runtime.Breakpoint()
	runtime.KeepAlive(locked)
	time++
}
