// Command passes goes through one line many times. Like most programs, it never calls runtime.Breakpoint.
package main

import (
	"fmt"
	"strings"
)

type Job struct {
	Name   string
	Weight float64
	Tags   map[string]bool
}

func (j *Job) IsRound() bool { return strings.HasSuffix(j.Name, "000") }

func main() {
	jobs := make([]*Job, 3000)
	for round := range jobs {
		jobs[round] = &Job{fmt.Sprintf("job %04d", round), 1, map[string]bool{"vip": round%1000 == 0}}
	}
	worker, sum := 1, 0.0
	for round, job := range jobs {
		sum += job.Weight // pass
		_ = round
	}
	fmt.Println(sum, worker, jobs[0].IsRound())
}
