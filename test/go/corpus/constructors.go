package main

import (
	"context"
	"errors"
	"fmt"
	"go/constant"
	"io"
	"io/fs"
	"log/slog"
	"math/big"
	"net/netip"
	"reflect"
	"regexp"
	"runtime"
	"sync"
	"syscall"
	"time"

	"github.com/hashicorp/go-multierror"
	pkgerrors "github.com/pkg/errors"
	"go.uber.org/multierr"
	"google.golang.org/grpc/codes"
	"google.golang.org/grpc/status"
)

// fillByConstructor fills the types that random fields would not make a valid value of.
func (m *maker) fillByConstructor(v reflect.Value) (isFilled bool) {
	switch target := v.Addr().Interface().(type) {
	case *error:
		*target = pick(m, errorConstructors...)(m, m.plainError())
	case *time.Time:
		*target = time.Unix(m.Int63n(4e9), pick(m, 0, m.Int63n(1e9))).In(m.location())
	case *time.Location:
		*target = *time.FixedZone(m.word(), 3600)
	case *big.Int:
		target.Set(m.bigInt())
	case *big.Rat:
		target.SetFrac(m.bigInt(), big.NewInt(1+m.Int63n(1000)))
	case *big.Float:
		target.SetPrec(pick[uint](m, 24, 53, 200)).SetFloat64(m.float())
	case *netip.Addr:
		var bytes [16]byte
		m.Read(bytes[:m.Intn(17)])
		v6 := netip.AddrFrom16(bytes)
		*target = pick(m, netip.AddrFrom4([4]byte(bytes[:])), v6, v6.WithZone("eth0"))
	case *reflect.Type:
		*target = pick(m, pick(m, m.listed...), reflect.TypeFor[map[string][]int](), reflect.TypeFor[func(int) error]())
	case *reflect.Value:
		*target = reflect.ValueOf(pick[any](m, m.word(), m.Intn(100), &struct{ A int }{}))
	case *regexp.Regexp:
		*target = *regexp.MustCompile(pick(m, `a+b`, `^\d{2}$`, `(?i)é|x`))
	case *slog.Value:
		*target = slog.AnyValue(pick[any](m, m.word(), m.Intn(100), m.float(), true, time.Duration(m.Int63n(1e12)),
			time.Unix(m.Int63n(4e9), 0).In(m.location()), []slog.Attr{slog.Int(m.word(), 1)}, m.plainError()))
	case *constant.Value:
		*target = constant.Make(pick[any](m, m.word(), m.Int63n(100), true, m.bigInt()))
	case *sync.Map:
		for range m.Intn(3) {
			target.Store(m.word(), big.NewInt(m.Int63n(100)))
		}
	case *runtime.TypeAssertionError:
		defer func() { *target, isFilled = *recover().(*runtime.TypeAssertionError), true }()
		held := pick[any](m, nil, m.word(), m.plainError(), []int{})
		_ = pick(m, func() any { return held.(io.Reader) }, func() any { return held.(*big.Int) })()
	case *pkgerrors.Frame:
		var callers [1]uintptr
		runtime.Callers(m.Intn(3), callers[:])
		*target = pkgerrors.Frame(callers[0])
	default:
		return false
	}
	return true
}

func (m *maker) location() *time.Location {
	return pick(m, time.UTC, time.Local, time.FixedZone("CET", 3600), time.FixedZone("", -12600))
}

func (m *maker) bigInt() *big.Int {
	limit := new(big.Int).Lsh(big.NewInt(1), pick[uint](m, 4, 20, 64, 150))
	number := new(big.Int).Rand(m.Rand, limit)
	return number.Mul(number, big.NewInt(pick[int64](m, 1, 1, -1)))
}

func (m *maker) plainError() error {
	return pick[error](m, errors.New(m.word()), io.EOF, fs.ErrNotExist, context.DeadlineExceeded, syscall.ENOENT)
}

var errorConstructors = []func(m *maker, cause error) error{
	func(m *maker, _ error) error { return errors.New(m.word()) },
	func(m *maker, cause error) error { return fmt.Errorf("%s: %w", m.word(), cause) },
	func(m *maker, cause error) error { return errors.Join(cause, m.plainError()) },
	func(m *maker, cause error) error { return &fs.PathError{Op: "open", Path: m.word(), Err: cause} },
	func(m *maker, _ error) error { return pkgerrors.New(m.word()) },
	func(m *maker, cause error) error { return pkgerrors.Wrap(cause, m.word()) },
	func(m *maker, cause error) error { return pkgerrors.WithMessage(cause, m.word()) },
	func(m *maker, cause error) error { return multierr.Combine(cause, m.plainError()) },
	func(m *maker, cause error) error { return multierror.Append(cause, m.plainError()) },
	func(m *maker, _ error) error { return status.Error(codes.Code(1+m.Intn(17)), m.word()) },
}

func (m *maker) constructedError(index int) error {
	m.start("error", index)
	return errorConstructors[index](m, m.plainError())
}
