// Command long holds collections that are too long to be decoded at once.
package main

import (
	"fmt"
	"os"
	"runtime"
	"sync"
	"time"
)

type State int

func (s State) String() string { return [...]string{"new", "paid", "shipped"}[s%3] }

type Row struct {
	ID      int
	Name    string
	Score   float64
	Active  bool
	State   State
	Wait    time.Duration
	X, Size int32
}

type Point struct{ X, Y int32 }

type User struct {
	Name   string
	Token  string
	Note   any
	Tags   map[string]int
	Server *Server
}

type Server struct {
	Name       string
	LastHeader string
	Password   string
	Users      []*User
	ByName     map[string]*User
	Admin      *User
}

type Counts []int

func (c Counts) String() string {
	sum := 0
	for _, n := range c {
		sum += n
	}
	return fmt.Sprint("sum ", sum)
}

type Tree struct {
	Label       string
	Left, Right *Tree
}

type Mixed struct {
	Zeros   [3000]Point
	Sparse  [3000]Point
	Runs    []int
	Matrix  [][]int16
	ByID    map[int]string
	ByPoint map[Point]int
	Big     map[uint8][200]int8
	Data    []byte
	Boxed   any
	Shared  *sync.Map
}

func newRows(count int) []Row {
	rows := make([]Row, count)
	for i := range rows {
		rows[i] = Row{i, fmt.Sprintf("row %d.", i), float64(i) / 4, i%2 == 0, State(i % 3), time.Duration(i), int32(i % 7), 1}
	}
	return rows
}

func newServer(count int) *Server {
	server := &Server{Name: "main", Password: "hunter2hunter2", ByName: map[string]*User{}}
	for i := 0; i < count; i++ {
		user := &User{Name: fmt.Sprint("user ", i), Token: fmt.Sprintf("tok-%08d", i), Note: Point{int32(i), 1}}
		if i%100 == 0 {
			user.Note, user.Tags = "knows "+server.Password, map[string]int{fmt.Sprint("tag ", i): i}
		}
		server.Users, server.ByName[user.Name] = append(server.Users, user), user
	}
	server.Admin, server.LastHeader = server.Users[count-2], "seen "+server.Users[count-1].Token
	return server
}

func newTree(label string, depth int) *Tree {
	if depth == 0 {
		return nil
	}
	return &Tree{label, newTree(label+"l", depth-1), newTree(label+"r", depth-1)}
}

func newMixed() *Mixed {
	mixed := &Mixed{ByID: map[int]string{}, ByPoint: map[Point]int{}, Shared: &sync.Map{}}
	mixed.Big, mixed.Data = map[uint8][200]int8{1: {1}}, make([]byte, 40000)
	mixed.Sparse[2000].X = 77
	for i := 0; i < 1500; i++ {
		mixed.Runs = append(mixed.Runs, i/10)
		mixed.ByID[i*7-5000], mixed.ByPoint[Point{int32(i), 2}] = fmt.Sprint("id ", i), i
		mixed.Shared.Store(i, "shared")
	}
	for i := 0; i < 3; i++ {
		mixed.Matrix = append(mixed.Matrix, make([]int16, 1200))
		for j := range mixed.Matrix[i] {
			mixed.Matrix[i][j] = int16(i*1200 + j)
		}
	}
	copy(mixed.Data[32000:], "needle")
	mixed.Boxed = newRows(1100)
	return mixed
}

func main() {
	rows, few, server, mixed := newRows(50000), newRows(3000), newServer(1500), newMixed()
	tree, loop := newTree("", 13), newServer(1200)
	loop.ByName, loop.Users[700].Server = nil, loop
	grid := make([][]int32, 1100)
	for i := range grid {
		grid[i] = []int32{int32(i)}
	}
	grid[1050] = make([]int32, 1300)
	for i := range grid[1050] {
		grid[1050][i] = int32(70000 + i)
	}
	blank, counts := make([]int, 5000), Counts(mixed.Runs)
	var points []Point
	var squares map[int32]int32
	var lines []string
	if len(os.Args) > 1 {
		points, squares = make([]Point, 10_000_000), make(map[int32]int32, 1_200_000)
		for i := range points {
			points[i] = Point{int32(i), -1}
		}
		for i := int32(0); i < 1_200_000; i++ {
			squares[i] = -i
		}
		lines = make([]string, 1_100_000)
		lines[3], lines[1_050_000], lines[1_099_999] = "seen swordfish9", "saw swordfish9", "password=swordfish9"
	}
	runtime.Breakpoint()
	for i := range rows {
		rows[i].Name = "changed"
	}
	few[2500].Name = "changed"
	if points != nil {
		points[9_999_000].Y, squares[-1], squares[1_100_000] = 5, 1, 0
		delete(squares, 7)
	}
	for _, user := range server.Users {
		user.Name = "changed"
	}
	runtime.Breakpoint()
	runtime.KeepAlive([]any{rows, few, server, mixed, tree, loop, grid, blank, counts, points, squares, lines})
}
