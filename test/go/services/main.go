// Command services runs small programs on real libraries, one after another. Each stops in its handlers.
package main

import (
	"example.com/services/logging"
	"example.com/services/rpc"
	"example.com/services/store"
	"example.com/services/tool"
	"example.com/services/web"
)

func main() {
	web.Run()
	rpc.Run()
	store.Run()
	logging.Run()
	tool.Run()
}
