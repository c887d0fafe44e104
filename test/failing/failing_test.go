// Each of these tests fails in its own way.
package failing

import (
	"errors"
	"reflect"
	"sync"
	"testing"
)

type order struct {
	ID     int
	Prices []int
}

type login struct{ User, Password string }

func double(n int) int {
	if n == 2 {
		return 5
	}
	return 2 * n
}

func priceAt(at int) int {
	return order{}.Prices[at] // priceAt
}

func same[T comparable](t testing.TB, got, want T) {
	t.Helper()
	func() {
		t.Helper()
		if got != want {
			t.Fatalf("got %v, want %v", got, want)
		}
	}()
}

func TestPasses(t *testing.T) {
	new(testing.T).Fail()
}

func TestError(t *testing.T) {
	got, want := order{1, []int{3, 4}}, order{1, []int{3, 5}}
	t.Log("a note")
	if !reflect.DeepEqual(got, want) {
		t.Error("the order is wrong") // TestError
	}
}

func TestFail(t *testing.T) {
	n := 7
	t.Fail() // TestFail
	_ = n
}

func TestHelper(t *testing.T) {
	n := 2
	same(t, double(n), 4) // TestHelper
}

func TestTable(t *testing.T) {
	for _, tt := range []struct{ n, want int }{{1, 2}, {2, 4}} {
		tt := tt
		t.Run("double", func(t *testing.T) {
			t.Parallel()
			if got := double(tt.n); got != tt.want {
				t.Errorf("double(%d) = %d", tt.n, got) // TestTable
			}
		})
	}
}

func TestOtherNames(t *testing.T) {
	for _, test := range []*struct{ n, expected int }{{2, 4}} {
		if result := double(test.n); result != test.expected {
			t.Fatal("wrong") // TestOtherNames
		}
	}
}

func TestPairs(t *testing.T) {
	gotID, wantID, actualName, expectedName := 1, 2, "a", "a"
	gotErr, wantErr := errors.New("no"), false
	isRight := gotID == wantID && actualName == expectedName && (gotErr != nil) == wantErr
	if !isRight {
		t.FailNow() // TestPairs
	}
}

func TestGoroutine(t *testing.T) {
	var done sync.WaitGroup
	done.Add(1)
	go func(n int) {
		defer done.Done()
		t.Error(n) // TestGoroutine
	}(8)
	done.Wait()
}

func TestSecret(t *testing.T) {
	got, want := login{"ann", "hunter2"}, login{"bob", "hunter3"}
	if got != want {
		t.Errorf("got %v, want %v", got, want)
	}
}

func TestSecretInHelper(t *testing.T) {
	user := login{"ann", "hunter2"}
	same(t, user.Password, "")
}

func TestPanic(t *testing.T) {
	t.Run("inner", func(t *testing.T) { priceAt(9) })
}

func BenchmarkDouble(b *testing.B) {
	n := 2
	same(b, double(n), 4) // BenchmarkDouble
}

func FuzzDouble(f *testing.F) {
	f.Add(1)
	f.Add(2)
	f.Fuzz(func(t *testing.T, n int) {
		same(t, double(n), n+n) // FuzzDouble
	})
}
