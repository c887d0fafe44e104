// This program calls five libraries. Its test puts a bug into a copy of each.
package main

import (
	"fmt"
	"runtime"
	"time"

	lru "github.com/hashicorp/golang-lru/v2"
	"github.com/robfig/cron/v3"
	"golang.org/x/mod/semver"
	"gopkg.in/ini.v1"
	"gopkg.in/yaml.v3"
)

type Limits struct {
	Name     string `yaml:"name"`
	MaxBytes int    `yaml:"max_bytes"`
}

func nextRun(spec string, now time.Time) time.Time {
	schedule, _ := cron.ParseStandard(spec)
	return schedule.Next(now)
}

func keysKept() []string {
	cache, _ := lru.New[string, int](2)
	cache.Add("a", 1)
	cache.Add("b", 2)
	cache.Get("a")
	cache.Add("c", 3)
	return cache.Keys()
}

func greeting(text string) string {
	file, _ := ini.Load([]byte(text))
	return file.Section("app").Key("greeting").String()
}

func limitsIn(text string) (limits Limits, err error) {
	err = yaml.Unmarshal([]byte(text), &limits)
	return limits, err
}

func main() {
	now := time.Date(2024, 5, 1, 9, 20, 0, 0, time.UTC)
	runtime.Breakpoint()
	fmt.Println(nextRun("0-30/15 * * * *", now))
	fmt.Println(semver.Compare("v1.0.0-rc.10", "v1.0.0-rc.9"))
	fmt.Println(keysKept())
	fmt.Println(greeting("[app]\ngreeting = \"hello\"\n"))
	fmt.Println(limitsIn("name: upload\nmax_bytes: 0x400\n"))
}
