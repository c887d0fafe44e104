// Command calls stops in functions whose calls are copied as tests.
package main

import (
	"context"
	"errors"
	"fmt"
	"net/url"
	"os"
	"runtime"
	"time"
)

type Cart struct {
	items []string
	owner *User
}

type User struct{ Name string }

func stop() {
	if os.Getenv("NO_STOP") == "" {
		runtime.Breakpoint()
	}
}

func (c *Cart) Checkout(ctx context.Context, user *User, wait time.Duration, codes ...string) (total int, err error) {
	stop()
	if c.owner != user {
		return 0, errors.New("not the owner")
	}
	fmt.Println("checkout", c.items, user.Name, wait, codes, ctx.Err())
	return len(c.items), nil
}

func fetch(
	url *url.URL, // hides its package
	t, got float32,
	_ int,
	done func(),
) {
	{
		t := "shadow"
		stop()
		_ = t
	}
	fmt.Println("fetch", url, t, got, done == nil)
}

func Largest[T int8 | float64](first T, rest []T) T {
	stop()
	fmt.Printf("largest %T %v %v\n", first, first, rest)
	return first
}

func (User) Kind() string {
	stop()
	fmt.Println("kind")
	return "user"
}

func main() {
	user := &User{"u"}
	(&Cart{[]string{"tea"}, user}).Checkout(context.Background(), user, 2*time.Second, "A", "B")
	fetch(&url.URL{Host: "h"}, 1.5, 2, 3, nil)
	Largest[int8](1, []int8{2})
	user.Kind()
}
