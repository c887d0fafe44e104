//go:build large

package main

import (
	"os"

	"example.com/services/logging"
	"example.com/services/rpc"
	"example.com/services/tool"
	"example.com/services/web"
)

func init() {
	if len(os.Args) > 1 {
		web.Run()
		rpc.Run()
		logging.Run()
		tool.Run()
	}
}
