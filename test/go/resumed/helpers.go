package main

var total int

type pair struct{ A, B int }

func (p *pair) add(n int) int {
	p.A += n
	return p.A
}

func count(n int) int {
	total += n%5 + 1
	return total
}

func bump(p *int) int {
	*p++
	return *p
}

func split(n int) (low, high int) {
	low = n % 4
	high = n / 4
	return
}

func list(n int) []int {
	total++
	return []int{n, total, 5}
}

func word(n int) string {
	total++
	return []string{"", "aé", "世b"}[n&1+total&1]
}

func boxed(n int) any {
	return []any{n, "text", pair{n, 1}, nil}[n&3]
}

func filled(n int) chan int {
	channel := make(chan int, 3)
	channel <- n
	channel <- n + 1
	close(channel)
	return channel
}

func upTo(n int) func(func(int) bool) {
	return func(yield func(int) bool) {
		for i := 0; i < n; i++ {
			if !yield(i) {
				return
			}
		}
	}
}

// This needs a larger stack than a goroutine starts with.
func grow(n int) int {
	var pad [5000]int32
	pad[n&7] = 1
	return int(pad[3])
}
