package main

import (
	"context"
	"reflect"
)

func caseBufferedChannels() string {
	c := make(chan point, 3)
	p := point{1, 2}
	c <- p
	p.X++
	c <- p
	sizes := show(len(c), cap(c), c == c, c == make(chan point), map[any]int{c: 1}[c])
	first := <-c
	close(c)
	second, isOpen := <-c
	third, isStillOpen := <-(<-chan point)(c)
	return sizes + show(first, second, isOpen, third, isStillOpen)
}
func caseRangeOverAChannel() string {
	var t trace
	c := make(chan int, 4)
	c <- 5
	for n := range c {
		t.add(n)
		if n > 0 {
			c <- n - 2
		} else {
			close(c)
		}
	}
	return t.text()
}
func caseSelect() string {
	var t trace
	var never chan int
	c, into := make(chan int, 1), make([]any, 3)
loop:
	for turn := 0; ; turn++ {
		select {
		case <-never:
		case c <- t.pass(turn):
			continue
		case into[t.pass(turn/2)], into[2] = <-c:
			if turn > 2 {
				break loop
			}
			break
		}
	}
	select {
	case n, ok := <-c:
		t.add(n, ok)
	default:
		t.add("empty")
	}
	return t.text() + show(into)
}
func caseMisuseOfChannels() string {
	var never chan int
	c, size := make(chan int, 1), -1
	close(c)
	return try(func() { close(never) }, func() { close(c) }, func() { c <- 1 }, func() { c = make(chan int, size) })
}
func caseChannelsByReflect() string {
	c := reflect.MakeChan(reflect.ChanOf(reflect.BothDir, reflect.TypeFor[string]()), 2)
	c.Send(reflect.ValueOf("a"))
	c.Close()
	length := c.Len()
	first, _ := c.Recv()
	_, isOpen := c.Recv()
	return show(length, first, isOpen, c.Type())
}
func caseContextThatIsLeftOpen() string {
	ctx, cancel := context.WithCancel(context.Background())
	_ = cancel
	select {
	case <-ctx.Done():
		return "done"
	default:
		return show(ctx.Err())
	}
}
func declinedSelectOfTwoReadyCases() string {
	c := make(chan int, 2)
	c <- 1
	select {
	case <-c:
	case c <- 2:
	}
	return ""
}
