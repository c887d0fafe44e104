package main

import (
	"errors"
	"fmt"
	"io/fs"
	"net"
	"os"
	"syscall"
	"time"
	_ "time/tzdata"

	"example.com/spewtest/names"
	"example.com/spewtest/names/orm"
	"example.com/spewtest/names/unix"
	yaml "example.com/spewtest/names/yaml.v3"
)

var errOwn = &orm.Error{Code: 9}

type NotFound struct{ ID int }

func (e *NotFound) Error() string { return fmt.Sprint(e.ID, " not found") }

type Link struct {
	Name string
	Next *Link
}

type Broken struct{ At *Link }

func (e *Broken) Error() string { return "after " + e.At.Next.Name }

func addConstants() {
	add("constant of a dotted package", yaml.Token{Kind: yaml.ScalarNode}, "yaml.Token{Kind: yaml.ScalarNode}")
	add("flags of a dotted package", yaml.DocumentNode|yaml.ScalarNode, "yaml.DocumentNode | yaml.ScalarNode")
	add("refused dial", &os.SyscallError{Syscall: "connect", Err: unix.Refused()}, `&os.SyscallError{Syscall: "connect", Err: syscall.ECONNREFUSED}`)
	for name, errno := range []struct {
		name  string
		value syscall.Errno
	}{{"EACCES", unix.EACCES}, {"EBUSY", unix.EBUSY}, {"ECONNRESET", unix.ECONNRESET}, {"EINTR", unix.EINTR}, {"EINVAL", unix.EINVAL}, {"EPIPE", unix.EPIPE}, {"ETIMEDOUT", unix.ETIMEDOUT}} {
		add(fmt.Sprint("repeated constant ", name), errno.value, "syscall."+errno.name)
	}
	add("constant that only the other package has", unix.EOWN, "unix.EOWN")
}

// The test sets the local zone to that of New York.
func addTimes() {
	add("local time", time.Date(2024, 7, 1, 9, 0, 0, 0, time.Local), "time.Date(2024, time.July, 1, 9, 0, 0, 0, time.Local)")
	add("local time by the zone's rule", time.Date(2100, 1, 1, 9, 0, 0, 0, time.Local), "time.Date(2100, time.January, 1, 9, 0, 0, 0, time.Local)")
	back := time.Date(2024, 11, 3, 5, 30, 0, 0, time.UTC)
	add("local time that repeats", back.Local(), "time.Date(2024, time.November, 3, 5, 30, 0, 0, time.UTC).Local()")
	// Lord Howe Island moves its clocks by half an hour.
	island := must(time.LoadLocation("Australia/Lord_Howe"))
	var around []time.Time
	for _, change := range []time.Time{back.Local(), time.Date(2024, 3, 10, 2, 0, 0, 0, time.Local), time.Date(2024, 4, 7, 1, 0, 0, 0, island), time.Date(2024, 10, 6, 1, 0, 0, 0, island)} {
		for step := -12; step <= 12; step++ {
			around = append(around, change.Add(time.Duration(step)*15*time.Minute))
		}
	}
	add("times around changes of the clocks", around)
}

func addSentinels() {
	add("sentinel with two names", orm.ErrRecordNotFound, "orm.ErrRecordNotFound")
	add("like a sentinel", errors.New("record not found"), `errors.New("record not found")`)
	add("wrapped sentinel", fmt.Errorf("loading: %w", orm.ErrInvalid), `fmt.Errorf("loading: %w", orm.ErrInvalid)`)
	add("sentinel that wraps", orm.ErrInvalidField, "orm.ErrInvalidField")
	add("sentinels of own types", []error{orm.ErrLocked, orm.ErrBusy, orm.ErrClosed}, "[]error{orm.ErrLocked, orm.ErrBusy, orm.ErrClosed}")
	add("sentinel that is no pointer", orm.ErrClosed, "orm.ErrClosed")
	add("sentinel of a dotted package", yaml.ErrSyntax, "yaml.ErrSyntax")
	add("sentinels as pointers", []*orm.Error{orm.ErrLocked, orm.ErrBusy.(*orm.Error), errOwn}, "[]*orm.Error{orm.ErrLocked, orm.ErrBusy.(*orm.Error), errOwn}")
	add("sentinel in another interface", []orm.Timeout{orm.ErrBusy.(orm.Timeout)}, "[]orm.Timeout{orm.ErrBusy.(orm.Timeout)}")
	add("sentinel of another interface", []error{orm.ErrSlow.(error)}, "[]error{orm.ErrSlow.(error)}")
	add("pointer into a sentinel", &orm.ErrLocked.Code, "&[]int{1}[0]")
	add("rare sentinel of the standard library", net.ErrWriteToConnected, "net.ErrWriteToConnected")
	add("sentinel with many names", os.ErrNotExist, "fs.ErrNotExist")
	orm.LastError = errors.New("last")
	add("held by other variables", []error{orm.LastError, orm.ErrWrapper.Err}, `[]error{errors.New("last"), errors.New("wrapped")}`)
	add("private sentinel", orm.Private(), `errors.New("private")`)
}

func addWrapped() {
	add("wraps an error of unknown text", fmt.Errorf("checkout: %w", &NotFound{7}))
	add("wraps an error of known text", fmt.Errorf("a: %w", &fs.PathError{Op: "open", Path: "p", Err: syscall.EPIPE}),
		`fmt.Errorf("a: %w", &fs.PathError{Op: "open", Path: "p", Err: syscall.EPIPE})`)
	addPartial("wraps an error that formats itself", fmt.Errorf("a: %w", &names.Traced{Text: "t"}), "names.Traced in it formats itself")
	ring := &Link{Name: "a"}
	ring.Next = ring
	broken := fmt.Errorf("ring: %w", &Broken{ring})
	add("wraps an error whose text needs a cycle", []error{broken, broken})
	add("wraps a nil pointer", fmt.Errorf("a: %w", (*NotFound)(nil)))
	var none error
	addPartial("wraps nil", fmt.Errorf("a: %w", none), "the wrapping of a nil error")
	addPartial("wraps nil and another", fmt.Errorf("%w: %w", none, orm.ErrInvalid), "the wrapping of a nil or repeated error")
}
