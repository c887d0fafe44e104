package main

import (
	"encoding/json"
	"fmt"
	"os"
	"strings"
)

type ParseError struct{ At int }

func (e *ParseError) Error() string { return fmt.Sprint("bad digit at ", e.At) }

func newParseError(at int) *ParseError {
	return &ParseError{at} // made
}

func digits(text string) (sum int, err error) {
	for at, char := range text {
		if char < '0' || char > '9' {
			return 0, newParseError(at)
		}
		sum += int(char - '0')
	}
	return sum, nil
}

func firstFailure(count int) (first error) {
	for i := range count {
		if _, err := digits(map[bool]string{true: "x", false: "1"}[i == count/2]); err != nil {
			first = err
		}
	}
	return first
}

func depth(n int) int {
	if n == 0 {
		panic("bottom") // bottom
	}
	return depth(n-1) + 1
}

func fibonacci(n int) int {
	if n < 2 {
		return n
	}
	return fibonacci(n-1) + fibonacci(n-2)
}

func squares(count int) int {
	list := make([]int, count) // all zero
	for i := range list {
		list[i] = i * i
	}
	full := list // all filled
	return len(full)
}

func rename(order *Order) string {
	var names strings.Builder
	names.WriteString(order.Customer.Name)
	before := &names
	order.Customer.Name = "Grace"
	names.WriteString(order.Customer.Name)
	after := &names
	return before.String() + after.String()
}

func decode(text string) (line Line) {
	_ = json.Unmarshal([]byte(text), &line)
	return line
}

func home() string {
	name := "home"
	text, _ := os.ReadFile(name) // reads
	return string(text)
}

func anyTag(order *Order) string {
	for tag := range order.Tags {
		return tag
	}
	return ""
}

func isStrong(customer *Customer) bool {
	name := customer.Name
	return len(customer.Password) > len(name)
}

func newPassword() string { return strings.ToUpper("pin") + "7" }

func logIn(customer *Customer) bool {
	password := newPassword()
	token := strings.Repeat("tok", 4)
	header := "Bearer " + token
	customer.Password = password
	return strings.HasPrefix(password, header) || customer.Password == ""
}

func recovered() (err error) {
	defer func() {
		if cause := recover(); cause != nil {
			err = fmt.Errorf("recovered: %v", cause) // recovers
		}
	}()
	var counts map[string]int
	counts["a"]++
	return nil
}
