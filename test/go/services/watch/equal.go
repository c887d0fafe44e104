package watch

import (
	"container/list"
	"errors"
	"fmt"
	"math/big"
	"net/netip"
	"reflect"
	"sync"
	"sync/atomic"
	"weak"

	"github.com/google/go-cmp/cmp"
	"github.com/google/go-cmp/cmp/cmpopts"
	"github.com/shopspring/decimal"
	"google.golang.org/grpc/status"
	"google.golang.org/protobuf/proto"
)

// difference compares by each type's own notion of equality: its Equal method, or one of these.
func difference(a, b any) string {
	if reflect.TypeOf(a) != reflect.TypeOf(b) {
		return fmt.Sprintf("%T is not %T", b, a)
	}
	return cmp.Diff(a, b,
		cmp.Exporter(func(reflect.Type) bool { return true }),
		cmpopts.EquateComparable(netip.Addr{}, netip.Prefix{}),
		cmp.Comparer(proto.Equal),
		cmp.Comparer(sameError),
		cmp.Comparer(func(a, b *status.Status) bool { return proto.Equal(a.Proto(), b.Proto()) }),
		cmp.Comparer(func(a, b decimal.Decimal) bool { return a.Equal(b) && a.Exponent() == b.Exponent() }),
		cmp.Comparer(func(a, b *big.Float) bool { return a.Cmp(b) == 0 && a.Prec() == b.Prec() && a.Mode() == b.Mode() }),
		cmp.Comparer(func(a, b reflect.Type) bool { return a == b }),
		cmp.Comparer(func(a, b reflect.Value) bool { return reflect.DeepEqual(a.Interface(), b.Interface()) }),
		cmp.Comparer(func(a, b weak.Pointer[[]string]) bool { return reflect.DeepEqual(a.Value(), b.Value()) }),
		cmp.FilterPath(holdsEntries, cmp.Transformer("entries", entries)),
	)
}

// sameError wants the same text and type at each step of the chain, and the same gRPC status.
func sameError(a, b error) bool {
	for ; a != nil && b != nil; a, b = errors.Unwrap(a), errors.Unwrap(b) {
		if a.Error() != b.Error() || reflect.TypeOf(a) != reflect.TypeOf(b) || !proto.Equal(status.Convert(a).Proto(), status.Convert(b).Proto()) {
			return false
		}
	}
	return a == nil && b == nil
}

func holdsEntries(path cmp.Path) bool {
	switch path.Last().Type() {
	case reflect.TypeFor[sync.Map](), reflect.TypeFor[list.List](), reflect.TypeFor[atomic.Pointer[string]]():
		return true
	}
	return false
}

func entries(value any) map[any]any {
	all := map[any]any{}
	holder := reflect.New(reflect.TypeOf(value))
	holder.Elem().Set(reflect.ValueOf(value))
	switch holder := holder.Interface().(type) {
	case *sync.Map:
		for key, value := range holder.Range {
			all[key] = value
		}
	case *list.List:
		for element := holder.Front(); element != nil; element = element.Next() {
			all[len(all)] = element.Value
		}
	case *atomic.Pointer[string]:
		all[0] = holder.Load()
	}
	return all
}
