// Command longrows holds long tables whose late rows differ from their first ones.
package main

import (
	"fmt"
	"runtime"
	"time"
)

type Level int

func (l Level) String() string { return [...]string{"low", "high", "rare"}[l] }

type Owner struct{ Name string }

type Sale struct {
	ID       int
	Level    Level
	Price    string
	Share    float32
	Wait     time.Duration
	Late     *int
	Password string
}

type Counts []int

func (c Counts) String() string { return fmt.Sprint("last ", c[len(c)-1]) }

type Series struct {
	Points []int
	ByName map[string]int
}

func main() {
	sales := make([]Sale, 5000)
	byID, owners := map[int]string{}, make([]*Owner, 1500)
	for i := range sales {
		mixed := i * 7919 % 5000
		price := fmt.Sprintf("$%d.%02d", mixed/100, mixed%100)
		sales[i] = Sale{mixed, Level(i % 2), price, float32(i%10) / 8, time.Duration(i%5) * time.Second, nil, "hunter2"}
	}
	sales[4450].Level, sales[4450].Price, sales[4450].Late = 2, "3 EUR", &sales[1].ID
	sales[4451].Price = "> 5"
	for i := range owners {
		byID[i*3-2000], owners[i] = fmt.Sprint("id ", i%7), &Owner{fmt.Sprint("owner ", i)}
	}
	owners[1400] = owners[3]
	events := make([]any, 1500)
	for i := range events {
		events[i] = Owner{"early"}
	}
	events[1450] = Sale{ID: 7}
	series := []Series{{make([]int, 1200), map[string]int{}}}
	for i := range series[0].Points {
		series[0].Points[i], series[0].ByName[fmt.Sprint("name ", i)] = i, i
	}
	totals, numbers := []Counts{series[0].Points}, make([]int32, 120_000)
	for i := range numbers {
		numbers[i] = int32(i * 7919 % len(numbers))
	}
	fillChanging()
	runtime.Breakpoint()
	clear(numbers)
	change()
	runtime.Breakpoint()
	runtime.KeepAlive([]any{sales, byID, owners, events, series, totals, numbers})
}
