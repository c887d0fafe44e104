// Command exits prints, and ends in the way that the variable END names.
package main

import (
	"fmt"
	"os"
	"runtime"
	"time"
)

func main() {
	greeting := "hello\x1b[2J"
	fmt.Println("from the program")
	switch os.Getenv("END") {
	case "panic":
		panic("too soon")
	case "never":
		time.Sleep(time.Hour)
	case "asks":
		fmt.Scanln(&greeting)
		runtime.Breakpoint()
	case "stop":
		runtime.Breakpoint()
	}
	greeting += " again"
	os.Exit(len(greeting) + *extra) // last line
}

var extra = new(int)
