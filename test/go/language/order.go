// Go does not say whether a variable is read before or after a call in the same statement. These
// cases hold the evaluator to what the compiler does.

package main

type changing struct {
	n     int
	text  string
	p     point
	list  []int
	table map[int]int
	boxed any
	bytes []byte
}

func newChanging() changing {
	return changing{1, "a", point{1, 1}, []int{1, 2}, map[int]int{0: 1}, 1, []byte("a")}
}

func (c *changing) change() int {
	c.n++
	c.text += "b"
	c.p.X++
	c.list[0]++
	c.list = append(c.list, 0)
	c.table[0]++
	c.boxed = c.n
	c.bytes[0]++
	return 0
}

func caseVariablesAreReadAfterCalls() string {
	c := newChanging()
	results := func() (int, int) { return c.n, c.change() }
	return show(results()) + show(c.n, c.text, c.p, c.list, c.list[0], c.table[0], c.boxed, c.change())
}
func caseOperatorsAroundCalls() string {
	c := newChanging()
	return show(c.p == point{1, 1}, c.n+1, -c.n, 10/c.n, 1<<c.n, c.text+"x", c.n < 2, c.n < 2 && c.n > 0, c.text[len(c.text)-1], c.boxed == 1, c.change())
}
func caseConversionsAroundCalls() string {
	c := newChanging()
	return show(float64(c.n), string(rune(c.n+64)), string(c.bytes), []byte(c.text), []rune(c.text), [1]int(c.list), c.boxed.(int), c.change())
}
func caseBuiltinsAroundCalls() string {
	c := newChanging()
	return show(len(c.list), len(c.text), min(c.n, 5), c.text[:], c.list[1:], append([]int{}, c.n), complex(float64(c.n), 0), real(complex(float64(c.n), 0)), c.change())
}
func caseLiteralsAroundCalls() string {
	c := newChanging()
	return show([]int{c.n}, [1]int{c.n}, point{c.n, 0}, &point{c.n, 0}, map[int]int{0: c.n}, map[int]int{c.n: c.change()}, c.change())
}
func caseLocalsAroundCalls() string {
	c, l, a := counter{1}, level(1), [3]string{"a"}
	p, big := point{}, struct{ a, b, c, d, e int }{}
	change := func(p *point, e *int, a *[3]string, c *counter, l *level) int {
		p.X++
		*e++
		a[0] += "b"
		c.n++
		*l++
		return 0
	}
	return show(c, l, p, big, a, p == point{}, a == [3]string{"a"}, change(&p, &big.e, &a, &c, &l))
}
func caseReceiversAroundCalls() string {
	c := counter{1}
	bump := func() int { c.n++; return 0 }
	get := func(f func() int, _ int) int { return f() }
	return show(get(c.Get, bump()), c.plus(bump()))
}
func (c counter) plus(n int) int { return c.n + n }
func caseAssignmentsAroundCalls() string {
	c := newChanging()
	c.n += c.change()
	c.list[c.n] = 7 + c.change()
	c.table[c.n] = 8 + c.change()
	c.table[0] += c.change()
	first, second := c.n, c.change()
	return show(c.n, c.list, c.table, first, second)
}
