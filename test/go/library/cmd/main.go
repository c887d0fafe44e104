package main

import (
	"example.com/spewtest/library"
	"example.com/spewtest/library/hook"
	"example.com/spewtest/library/user"
)

type Own struct{ N int }

func main() { library.Run(Own{1}, user.Account{}, hook.Open) }
