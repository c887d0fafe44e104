package main

import (
	"fmt"
	"runtime"
)

type Branch struct {
	Key         int
	Left, Right *Branch
}

func (b *Branch) with(keys ...int) *Branch {
	for _, key := range keys {
		at := &b
		for *at != nil {
			if key < (*at).Key {
				at = &(*at).Left
			} else {
				at = &(*at).Right
			}
		}
		*at = &Branch{Key: key}
	}
	return b
}

// evenTree holds the even keys from 2*from up to 2*to, and is balanced.
func evenTree(from, to int) *Branch {
	if from >= to {
		return nil
	}
	middle := (from + to) / 2
	return &Branch{2 * middle, evenTree(from, middle), evenTree(middle+1, to)}
}

type Profile struct{ Name, Street, City, Motto string }

// follow changes one value at each stop, for a graph that follows it.
func follow() {
	root := (*Branch)(nil).with(50, 30, 70, 20, 40, 60, 80)
	sixty, queue := evenTree(0, 60), newDeque(4)
	// These are too much for Mermaid: the first in characters, and the second in edges.
	profiles, repeated := make([]*Profile, 190), make([][]*Point, 3)
	for i := range profiles {
		text := fmt.Sprintf("%03d <a & b> (c) <d & e> (f) <g & h>", i)
		profiles[i] = &Profile{text, text, text, text}
		for row := range repeated {
			repeated[row] = append(repeated[row], &Point{row, 0})
			repeated[row][i] = repeated[row][i%40]
		}
	}
	runtime.Breakpoint()
	root.with(45, 55)
	runtime.Breakpoint()
	top := root.Right
	root.Right, top.Left = top.Left, root
	root = top
	runtime.Breakpoint()
	sixty.with(119)
	runtime.Breakpoint()
	second := queue.Head.Next
	added := &Node{"new", second, second.Next}
	second.Next.Prev, second.Next = added, added
	queue.Len++
	runtime.Breakpoint()
	runtime.KeepAlive([]any{root, sixty, queue, profiles, repeated})
}
