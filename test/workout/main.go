// Command workout holds what the editor tests click on.
package main

import (
	"io"
	"runtime"
	"strings"
	"time"
)

type Node struct {
	Name   string
	Parent *Node
	Kids   []*Node
	Seen   time.Time
	Err    error
}

func family() *Node {
	parent := &Node{Name: "parent", Seen: time.Unix(1e9, 5).UTC(), Err: io.EOF}
	parent.Kids = []*Node{{Name: "kid", Parent: parent}}
	return parent
}

type Level int

const High Level = 2

func (l Level) String() string { return "level " + strings.Repeat("!", int(l)) }

type Account struct {
	Name     string
	Password string
	Level    Level
	Since    time.Time
}

// Badge has a text that depends on the clock, and so cannot be evaluated.
type Badge struct{ Level Level }

func (b Badge) String() string {
	if time.Now().Year() < 2000 {
		return "too early"
	}
	return "badge of " + b.Level.String()
}

type Link struct{ Next *Link }

func main() {
	tree := family()
	markup := `<img src=x onerror="document.title='run'"> [x](command:workbench.action.closeWindow)`
	long := strings.Repeat("0123456789", 500) + "end"
	numbers := make([]int, 200000)
	numbers[len(numbers)-1] = 77
	points := make([]struct{ N int }, 20000)
	for i := range points {
		points[i].N = i
	}
	var chain *Link
	for i := 0; i < 2000000; i++ {
		chain = &Link{chain}
	}
	account := Account{"ann", "hunter2", High, time.Unix(1e9, 0).UTC()}
	badge := &Badge{High}
	println(account.Level.String(), badge.String())
	name := "outer"
	{
		name := "inner"
		runtime.Breakpoint()
		println(name, tree.Kids[0].Name)
	}
	runtime.Breakpoint()
	runtime.KeepAlive([]any{tree, markup, long, numbers, points, chain, account, badge, name})
}
