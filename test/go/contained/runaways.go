package main

import (
	"fmt"
	"math/big"
	"reflect"
	"strings"
)

type selfish struct{}
type link struct{ next any }

func (s selfish) String() string { return fmt.Sprint(s) }

func declinedEndlessLoop() string {
	for {
	}
}
func declinedEndlessGoto() string {
again:
	goto again
}
func declinedEndlessRecursion() string { return declinedEndlessRecursion() }
func declinedPrintingItself() string   { return selfish{}.String() }
func declinedEndlessPanics() string {
	for {
		func() { defer func() { recover() }(); panic(1) }()
	}
}
func declinedEndlessIterator() string {
	for range func(yield func() bool) {
		for yield() {
		}
	} {
	}
	return ""
}
func declinedHugeSlice() string { return string(make([]byte, 1<<40)) }
func declinedHugeArray() string { return fmt.Sprint(new([1 << 20][1 << 20]struct{ a, b byte })[5][5]) }
func declinedDoublingString() string {
	for text := "x"; ; {
		text += text
	}
}
func declinedDoublingSlice() string {
	for list := []any{1}; ; {
		list = append(list, list...)
	}
}
func declinedGrowingMap() string {
	for m := map[[2]int]bool{}; ; {
		m[[2]int{len(m)}] = true
	}
}
func declinedChainOfBoxes() string {
	for head := any(nil); ; {
		head = link{link{link{head}}}
	}
}
func declinedChainOfClosures() string {
	for f := func() {}; ; {
		last := f
		f = func() { last() }
	}
}
func declinedEndlessDefers() string {
	for {
		defer func() {}()
	}
}
func declinedCopiesOfAnArray() string {
	for a, b := new([1 << 16]int), new([1 << 16]int); ; {
		*a = *b
	}
}
func declinedComparingLongStrings() string {
	for a, b := any(strings.Repeat("x", 1<<20)), any(strings.Repeat("xx", 1<<19)); a == b; {
	}
	return ""
}
func declinedLongKeys() string {
	for key, m := strings.Repeat("x", 1<<20), map[string]int{}; ; {
		m[key[1:]]++
	}
}
func declinedHugeRepeat() string { return strings.Repeat("x", 1<<40) }
func declinedWidePadding() (text string) {
	for {
		text = fmt.Sprintf("%1000000d", 1)
	}
}
func declinedHardSearch() string {
	half := strings.Repeat("a", 1<<17)
	return fmt.Sprint(strings.Index(strings.Repeat(half, 8), half+"b"+half))
}
func declinedHugeNumber() string { return new(big.Int).Lsh(big.NewInt(1), 1<<24).String() }
func declinedScansByReflect() string {
	for value := reflect.ValueOf([1 << 18]int{}); value.IsZero(); {
	}
	return ""
}
func declinedLongLoopBody() string {
	for a := 1; ; {
		a = a ^ a + a ^ a + a ^ a + a ^ a + a ^ a + a ^ a + a ^ a + a ^ a + a ^ a + a ^ a + a ^ a + a ^ a + a ^ a + a ^ a + a ^ a + a ^ a
	}
}

func justWithinMemory() string { return string(rune('a' + len(make([]byte, 7<<20))%2)) }
func longText() string {
	text := "x"
	for range 24 {
		text += text
	}
	return text
}
func slowLoop() string {
	for range 100000 {
	}
	return "done"
}
