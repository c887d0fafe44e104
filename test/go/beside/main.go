// Each function of this program stops once, for the forecast that stands beside its lines.
package main

import (
	"errors"
	"fmt"
	"os"
	"runtime"
)

func sums(limit int) (int, error) {
	runtime.Breakpoint()
	sum := 0
	for i := 1; i <= limit; i++ {
		sum += i
	}
	if sum > 50 {
		return sum, errors.New("too much")
	}
	return sum, nil
}

func resumed(words []string) {
	for at, word := range words {
		if at == 1 {
			runtime.Breakpoint()
			word += "!"
		}
		fmt.Println(word)
	}
}

func read(name string) string {
	text, _ := os.ReadFile(name)
	return string(text)
}

func unknown(name string) string {
	runtime.Breakpoint()
	switch len(name) {
	case 0:
		return ""
	}
	text := read(name)
	return text
}

func secret(user string) bool {
	runtime.Breakpoint()
	password := user + "-horse"
	return len(password) > 3
}

func indexes(list []int, at int) int {
	runtime.Breakpoint()
	at += 2
	return list[at]
}

func main() {
	sums(10)
	sums(20_000)
	resumed([]string{"a", "b", "c"})
	unknown("none")
	secret("ada")
	indexes([]int{1, 2, 3}, 5)
}
