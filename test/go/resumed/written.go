package main

func caseRanges(a int, s []int) (int, string) {
	sum := 0
	for _, p := range []pair{{1, 2}, {3, a}} {
		sum += grow(p.A) + p.B // foreseen
	}
	numbers := [3]int{a, 5, 6}
	for i, n := range numbers { // foreseen
		numbers[2] += 10 // foreseen
		sum += i * n     // foreseen
	}
	for _, n := range &numbers { // foreseen
		numbers[2]++ // foreseen
		sum += n     // foreseen
	}
	for _, n := range s { // foreseen
		s = append(s[1:], sum) // foreseen
		sum += n               // foreseen
	}
	for i, letter := range "aé" { // foreseen
		sum += i + int(letter) // foreseen
	}
	return sum, ""
}

func caseCounters(a int, s []int) (int, string) {
	for i, j := 0, 2; i < j; i, j = i+1, j-1 { // foreseen
		s[i], s[j] = s[j], s[i] // foreseen
	}
	for i, n := int8(0), int8(2); i < n; i++ { // foreseen
		a += s[i] // foreseen
	}
	for i := 0; i < 2; { // foreseen
		i++ // foreseen
	}
	for ; a < 13; a++ { // foreseen
		s[0]++ // foreseen
	}
	for i := int64(1) << 32; i < 1<<32+2; i++ {
		a += int(i >> 31)
	}
	return a + s[0], ""
}

// The jump into the first turn of this loop has the line of the function.
func caseCapturedCounter(a int, s []int) (int, string) {
	var kept []func() int
	a++
	for i := 0; i < 2; i++ {
		kept = append(kept, func() int { return i })
	}
	return a + kept[0](), ""
}

func caseOneLine(a int, s []int) (int, string) {
	next := func() int { a++; count(a); return a }
	a += next()
	return a, ""
}

func caseCases(a int, s []int) (int, string) {
	switch {
	case count(a) > 9:
		a = 1
	case count(a) > 7:
		a = 2
	}
	switch n := count(a); n {
	case a: // foreseen
		a = 3
	case 11: // foreseen
		a += n
	}
	return a, ""
}

func caseSeveralLines(a int, s []int) (int, string) {
	pairs := []pair{ // foreseen
		{a, 1},    // foreseen
		{s[0], 2}, // foreseen
	}
	a = count( // foreseen
		pairs[1].A, // foreseen
	)
	a, s[0] = count(a),
		count(s[0])
	return a + s[0], ""
}

func caseGoto(a int, s []int) (int, string) {
again:
	half := a / 2 // foreseen
	s[0] += half  // foreseen
	if a++; a < 5 {
		goto again // foreseen
	}
	return s[0], ""
}

func caseDeferred(a int, s []int) (sum int, text string) {
	defer count(a)
	sum = a + 1 // foreseen
	return sum + total, "b"
}

func caseDeferredChange(a int, s []int) (sum int, text string) {
	defer func() {
		if recover() != nil {
			sum += 10
		}
	}()
	sum = a
	return s[a], "b"
}

func caseLocalType(a int, s []int) (int, string) {
	var last any
	for i := 0; i < 2; i++ {
		type mark struct{ n int }
		if last == (mark{i - 1}) {
			a += 10
		}
		last = mark{i}
	}
	return a, ""
}

func caseSharedElement(a int, s []int) (int, string) {
	var first *pair
	for _, p := range []pair{{1, 2}, {3, 4}} {
		if first == nil {
			first = &p
		}
		a += first.A
	}
	var low []int
	for row := [2]int{}; row[0] < 2; row[0]++ {
		if low == nil {
			low = row[:1]
		}
		a += low[0]
	}
	return a, ""
}

func caseShadowed(a int, s []int) (int, string) {
	p := &a
	for _, a := range s[:2] {
		a := a * 2 // foreseen
		if a := a + 1; a > 3 {
			*p += a // foreseen
		}
		*p += a // foreseen
	}
	return a, ""
}

type small int8

func sumOf[T ~int8 | ~int](values ...T) (sum T) {
	for _, value := range values { // foreseen
		sum += value * T(len(values)) // foreseen
	}
	return sum
}

func caseGeneric(a int, s []int) (int, string) {
	a = sumOf(s[:2]...)
	return a + int(sumOf[small](100, 7)), ""
}

func narrow(n int) (int8, bool, []int) {
	return int8(-n), n > 2, []int{n}
}

func caseStepOut(a int, s []int) (int, string) {
	low, isLarge, rest := narrow(count(a))
	if held := boxed(a - 3); isLarge && held != nil {
		s = append(s, count(int(low)))
	}
	a = a*2 + bump(&a)
	a += int(small(count(rest[0])))
	return a + s[3], word(a)
}

func firstOf(set map[int]bool) int {
	for key := range set {
		return key
	}
	return 0
}

// Its trace is only one of the ways, but its forecasts have to end where the order counts.
func caseMapOrder(a int, s []int) (int, string) {
	set := map[int]bool{1: true, 2: true, 3: true}
	a += len(set)
	a *= firstOf(set)
	for key := range set {
		a = a*2 + key
	}
	return a, ""
}
