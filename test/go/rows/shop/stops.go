package shop

import (
	"math"
	"runtime"
	"strings"
	"unsafe"
)

// Open stops three times. At the first stop, a shadowed x has a copy named x1 or x2, by its depth.
func Open(captured int) (*Link, error) {
	order := newOrder(captured)
	kept = []any{rename, pair}
	link, text, items, table := ring("outer"), long+"outer", numbers(120), map[Key]*Link{{1, 1}: list(1)}
	link1, text1, items1, table1 := link, text, items, table
	{
		link, text, items := list(12), order.Ending, []rune(long+long)
		link2, text2, items2 := link, text, items
		{
			link, text, items, table, Global := 1, 2, 3, 4, 5
			runtime.Breakpoint()
			captured += link + text + items + table + Global
		}
		_, _, _, _, _, _ = link, text, items, link2, text2, items2
	}
	_, _, _, _, _, _, _, _ = link, text, items, table, link1, text1, items1, table1
	compute()
	defer leave(captured + 1)
	return Global.Next, nil
}

// leave is called by a function of the compiler's, which holds the argument in a temporary.
func leave(int) {
	runtime.Breakpoint()
}

func rename(link *Link) {
	link.Name = link.Name[:0]
}

// pair gives one result on the stack and one in registers.
func pair(n int) (array [2]Key, key Key) {
	return [2]Key{{n, n}, {n, n}}, Key{n, n}
}

var kept any

func compute() {
	s := strings.Repeat("é", 600) + "end"
	rs, bs, word, named := []rune(s), []byte(s), Word(s), Runes(s)
	huge := strings.Repeat("h", 1<<20) + "tail"
	invalid, broken := []rune{'a', -1, 0xd800, 0x110000}, "a\xff\xc3"
	var none []rune
	lengths := map[string]int{s: 603, strings.Repeat("é", 512): 512}
	tenth, three, nan, count := 0.1, 3.0, math.NaN(), Count(1)
	wide := map[float64]int{}
	for i := 0; i < 3329; i++ {
		wide[float64(i)+0.1] = i
	}
	header := [3]uintptr{8, 3, 3}
	low := (*[]byte)(unsafe.Pointer(&header))
	kept = []any{word, named}
	runtime.Breakpoint()
	kept = []any{nan, count, wide}
	_, _, _, _, _, _, _, _, _, _ = rs, bs, huge, invalid, broken, none, lengths, tenth, three, low
}
