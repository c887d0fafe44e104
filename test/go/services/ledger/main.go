// Command ledger holds seeded rows of many real types, with what Go itself says of their order, of some
// filters and of their sums.
package main

import (
	"cmp"
	"database/sql"
	"fmt"
	"math/big"
	"math/rand"
	"net/netip"
	"os"
	"runtime"
	"slices"
	"strconv"
	"strings"
	"time"

	"github.com/shopspring/decimal"
	"gorm.io/gorm"
)

// Cents prints as 2.50.
type Cents int64

func (c Cents) String() string { return decimal.New(int64(c), -2).StringFixed(2) }

// Dollars prints as -$1,234.56.
type Dollars struct{ cents int64 }

func (d Dollars) String() string { return amount(d.cents, "$", ",", ".", "") }

// Euros prints as -1.234,56 €.
type Euros int64

func (e Euros) String() string { return amount(int64(e), "", ".", ",", " €") }

func amount(cents int64, before, separator, mark, after string) string {
	sign := ""
	if cents < 0 {
		sign, cents = "-", -cents
	}
	whole := strconv.FormatInt(cents/100, 10)
	for at := len(whole) - 3; at > 0; at -= 3 {
		whole = whole[:at] + separator + whole[at:]
	}
	return fmt.Sprintf("%s%s%s%s%02d%s", sign, before, whole, mark, cents%100, after)
}

// Size is a whole number of its unit, so its text is exact.
type Size int64

func (s Size) String() string {
	unit := 0
	for ; s != 0 && s%1024 == 0; unit++ {
		s /= 1024
	}
	return fmt.Sprint(int64(s), " ", []string{"B", "KiB", "MiB", "GiB"}[unit])
}

type Status int

const (
	Open Status = iota
	Paid
	Shipped
	Cancelled
)

func (s Status) String() string { return [...]string{"open", "paid", "shipped", "cancelled"}[s] }

// Tier has constants, but no method.
type Tier uint8

const (
	Silver Tier = iota + 1
	Gold
	Black
)

type Stock struct{ sql.NullInt64 }

type Line struct{ Quantity int }

type Sale struct {
	Price    Cents
	Dollars  Dollars
	Euros    Euros
	Total    decimal.Decimal
	Label    string
	Size     Size
	Share    *big.Rat
	Weight   float32
	Count    sql.NullInt64
	Discount sql.Null[Cents]
	Stock    Stock
	Deleted  gorm.DeletedAt
	Status   Status
	Tier     Tier
	Wait     time.Duration
	At       time.Time
	Host     netip.Addr
	Name     string
	Lines    []Line
	Password string
}

func (s *Sale) Secret() string { return s.Name }

// Column says how Go compares the cells of one column.
type Column struct {
	Name    string
	isNull  func(Sale) bool
	compare func(a, b Sale) int
	// typed gives a row's value as a person would type it, which need not be as it is shown.
	typed func(Sale) string
}

func by[T cmp.Ordered](key func(Sale) T) func(a, b Sale) int {
	return func(a, b Sale) int { return cmp.Compare(key(a), key(b)) }
}

func plain(cents int64) string { return decimal.New(cents, -2).String() }

var columns = []Column{
	{"Price", nil, by(func(s Sale) Cents { return s.Price }), func(s Sale) string { return amount(int64(s.Price), "", ",", ".", "") }},
	{"Dollars", nil, by(func(s Sale) int64 { return s.Dollars.cents }), func(s Sale) string { return plain(s.Dollars.cents) }},
	{"Euros", nil, by(func(s Sale) Euros { return s.Euros }), func(s Sale) string { return amount(int64(s.Euros), "", "", ",", "") }},
	{"Total", nil, func(a, b Sale) int { return a.Total.Cmp(b.Total) }, func(s Sale) string { return s.Total.StringFixed(25) }},
	{"Label", nil, by(func(s Sale) int64 { return s.Dollars.cents }), func(s Sale) string { return plain(s.Dollars.cents) }},
	{"Size", nil, by(func(s Sale) Size { return s.Size }), func(s Sale) string { return fmt.Sprint(int64(s.Size)) }},
	{"Share", func(s Sale) bool { return s.Share == nil }, func(a, b Sale) int { return a.Share.Cmp(b.Share) }, func(s Sale) string { return s.Share.RatString() }},
	{"Weight", nil, by(func(s Sale) float32 { return s.Weight }), func(s Sale) string { return fmt.Sprint(s.Weight) }},
	{"Count", func(s Sale) bool { return !s.Count.Valid }, by(func(s Sale) int64 { return s.Count.Int64 }), func(s Sale) string { return strings.TrimSuffix(amount(s.Count.Int64*100, "", ",", ".", ""), ".00") }},
	{"Discount", func(s Sale) bool { return !s.Discount.Valid }, by(func(s Sale) Cents { return s.Discount.V }), func(s Sale) string { return plain(int64(s.Discount.V)) }},
	{"Stock", func(s Sale) bool { return !s.Stock.Valid }, by(func(s Sale) int64 { return s.Stock.Int64 }), func(s Sale) string { return fmt.Sprintf("%#x", s.Stock.Int64) }},
	{"Deleted", func(s Sale) bool { return !s.Deleted.Valid }, func(a, b Sale) int { return a.Deleted.Time.Compare(b.Deleted.Time) }, func(s Sale) string { return s.Deleted.Time.Format("2006-01-02 15:04:05.999999999") }},
	{"Status", nil, by(func(s Sale) Status { return s.Status }), func(s Sale) string { return fmt.Sprint(int(s.Status)) }},
	{"Tier", nil, by(func(s Sale) Tier { return s.Tier }), func(s Sale) string { return fmt.Sprint(s.Tier) }},
	{"Wait", nil, by(func(s Sale) time.Duration { return s.Wait }), func(s Sale) string { return fmt.Sprint(int64(s.Wait), "ns") }},
	{"At", nil, func(a, b Sale) int { return a.At.Compare(b.At) }, func(s Sale) string { return s.At.Format(time.RFC3339Nano) }},
	{"Host", nil, func(a, b Sale) int { return a.Host.Compare(b.Host) }, func(s Sale) string { return s.Host.String() }},
	{"Name", nil, by(func(s Sale) string { return s.Name }), func(s Sale) string { return `"` + s.Name + `"` }},
}

// Expected has the indexes of rows: in order, those that are null, and those that pass each comparison.
type Expected struct {
	Column      string
	Sorted      []int
	Null        []int
	Comparisons []Comparison
}

// Comparison compares the cells with that of the row Row.
type Comparison struct {
	Row     int
	Typed   string
	Passing map[string][]int
}

func expect(column Column, sales []Sale, random *rand.Rand) Expected {
	expected := Expected{Column: column.Name, Null: []int{}}
	var set []int
	for at, sale := range sales {
		if column.isNull != nil && column.isNull(sale) {
			expected.Null = append(expected.Null, at)
		} else {
			set = append(set, at)
		}
	}
	sorted := slices.Clone(set)
	slices.SortStableFunc(sorted, func(a, b int) int { return column.compare(sales[a], sales[b]) })
	expected.Sorted = slices.Concat(expected.Null, sorted)
	for range 3 {
		row := set[random.Intn(len(set))]
		passing := map[string][]int{"<": {}, "<=": {}, "=": {}, ">=": {}, ">": {}}
		for _, at := range set {
			for _, operator := range [][]string{{"<", "<="}, {"<=", "=", ">="}, {">=", ">"}}[column.compare(sales[at], sales[row])+1] {
				passing[operator] = append(passing[operator], at)
			}
		}
		expected.Comparisons = append(expected.Comparisons, Comparison{row, column.typed(sales[row]), passing})
	}
	return expected
}

func newSale(random *rand.Rand) Sale {
	number := func() int64 { return (random.Int63n(2000) - 500) * []int64{1, 37, 100003}[random.Intn(3)] }
	isSet := func() bool { return random.Intn(4) > 0 }
	at := time.Unix(1740000000+random.Int63n(4e6), random.Int63n(3)*1e8)
	zones := []*time.Location{time.UTC, time.FixedZone("CET", 3600), time.FixedZone("", -19800), time.Local}
	dollars := Dollars{number()}
	sale := Sale{
		Price:    Cents(number()),
		Dollars:  dollars,
		Euros:    Euros(number()),
		Total:    decimal.New(number(), -int32(random.Intn(4))).Add(decimal.New(random.Int63n(2), -22)),
		Label:    dollars.String(),
		Size:     Size((random.Int63n(900) + 1) << (10 * random.Intn(3))),
		Weight:   float32(number()) / 10,
		Count:    sql.NullInt64{Int64: number(), Valid: isSet()},
		Discount: sql.Null[Cents]{V: Cents(number()), Valid: isSet()},
		Stock:    Stock{sql.NullInt64{Int64: number(), Valid: isSet()}},
		Deleted:  gorm.DeletedAt{Time: at.In(zones[1]), Valid: isSet()},
		Status:   Status(random.Intn(4)),
		Tier:     Tier(random.Intn(3) + 1),
		Wait:     time.Duration(number() * []int64{1, 1e3, 1e7}[random.Intn(3)]),
		At:       at.In(zones[random.Intn(len(zones))]),
		Host:     netip.AddrFrom4([4]byte{10, 100, byte(random.Intn(3)) * 100, byte(random.Intn(256))}),
		Name:     []string{"ann", "Bob", "<admin>", "!x", "> 5", "nil", " padded", "é", "row.Name", "", strings.Repeat("long ", 60)}[random.Intn(11)],
		Lines:    make([]Line, random.Intn(4)),
		Password: "hunter2",
	}
	if isSet() {
		sale.Share = big.NewRat(number(), random.Int63n(7)+1)
	}
	for at := range sale.Lines {
		sale.Lines[at].Quantity = random.Intn(9)
	}
	return sale
}

// Group has the count and the sums of the rows with one status.
type Group struct {
	Status                      string
	Count                       int
	Price, Dollars, Euros, Wait string
	Total                       decimal.Decimal
}

func groupsOf(sales []Sale) (groups []Group) {
	for status := Open; status <= Cancelled; status++ {
		var sum Sale
		count := 0
		for _, sale := range sales {
			if sale.Status == status {
				count++
				sum.Price += sale.Price
				sum.Dollars.cents += sale.Dollars.cents
				sum.Euros += sale.Euros
				sum.Wait += sale.Wait
				sum.Total = sum.Total.Add(sale.Total)
			}
		}
		groups = append(groups, Group{status.String(), count, sum.Price.String(), sum.Dollars.String(), sum.Euros.String(), sum.Wait.String(), sum.Total})
	}
	return groups
}

func main() {
	seed, _ := strconv.ParseInt(cmp.Or(os.Getenv("SEED"), "1"), 10, 64)
	random := rand.New(rand.NewSource(seed))
	sales := make([]Sale, 120)
	byName := map[string]*Sale{"none": nil}
	for at := range sales {
		sales[at] = newSale(random)
		byName[fmt.Sprint("sale ", at)] = &sales[at]
	}
	var expected []Expected
	for _, column := range columns {
		expected = append(expected, expect(column, sales, random))
	}
	limit := decimal.New(1000, 0)
	var large []int
	for at, sale := range sales {
		if sale.Total.GreaterThan(limit) {
			large = append(large, at)
		}
	}
	groups := groupsOf(sales)
	local := []time.Time{time.Unix(1e9, 0)}
	runtime.Breakpoint()
	runtime.KeepAlive([]any{sales, byName, expected, limit, large, groups, local, sales[0].Secret()})
}
