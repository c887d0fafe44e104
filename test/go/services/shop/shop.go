// Package shop has the types that the services share.
package shop

import (
	"encoding/json"
	"errors"
	"fmt"
	"strings"
	"time"

	"github.com/google/uuid"
	"github.com/shopspring/decimal"
)

type Status int

const (
	Open Status = iota
	Paid
	Shipped
)

func (s Status) String() string { return [...]string{"open", "paid", "shipped"}[s] }

func (s Status) MarshalText() ([]byte, error) { return []byte(s.String()), nil }

type Currency string

const (
	EUR Currency = "EUR"
	USD Currency = "USD"
)

type Money struct {
	Amount   decimal.Decimal `json:"amount"`
	Currency Currency        `json:"currency"`
}

func (m Money) String() string { return m.Amount.StringFixed(2) + " " + string(m.Currency) }

type Audit struct {
	CreatedAt time.Time  `json:"createdAt"`
	UpdatedAt time.Time  `json:"updatedAt,omitzero"`
	DeletedAt *time.Time `json:"deletedAt,omitempty"`
}

type Customer struct {
	ID       int64    `json:"id,string"`
	Name     string   `json:"name"`
	Email    Email    `json:"email"`
	Password string   `json:"-"`
	Tags     []string `json:"tags,omitempty"`
}

type Line struct {
	SKU      SKU   `json:"sku"`
	Quantity int   `json:"qty"`
	Price    Money `json:"price"`
}

// MarshalJSON adds a field, in the usual way.
func (l Line) MarshalJSON() ([]byte, error) {
	type plain Line
	return json.Marshal(struct {
		plain
		Total decimal.Decimal `json:"total"`
	}{plain(l), l.Price.Amount.Mul(decimal.NewFromInt(int64(l.Quantity)))})
}

type Order struct {
	ID       uuid.UUID       `json:"id"`
	Status   Status          `json:"status"`
	Customer *Customer       `json:"customer"`
	Payer    *Customer       `json:"payer,omitempty"`
	Lines    []Line          `json:"lines"`
	Meta     json.RawMessage `json:"meta,omitempty"`
	Audit
}

// An Email can be made only by UnmarshalText.
type Email struct{ user, domain string }

func (e Email) MarshalText() ([]byte, error) { return []byte(e.user + "@" + e.domain), nil }

func (e *Email) UnmarshalText(text []byte) error {
	var ok bool
	if e.user, e.domain, ok = strings.Cut(string(text), "@"); !ok {
		return errors.New("no @")
	}
	return nil
}

// A SKU can be made only by its parser. NewSKU takes a text too, but gives another value.
type SKU struct {
	family string
	number int
}

func NewSKU(family string) SKU { return SKU{family, 0} }

func ParseSKU(text string) (SKU, error) {
	family, digits, ok := strings.Cut(text, "-")
	if !ok || len(digits) != 1 {
		return SKU{}, fmt.Errorf("bad SKU %q", text)
	}
	return SKU{family, int(digits[0] - '0')}, nil
}

func (s SKU) String() string { return fmt.Sprintf("%s-%d", s.family, s.number) }

var ErrSoldOut = errors.New("sold out")

type NotFound struct{ ID int }

func (e *NotFound) Error() string { return fmt.Sprintf("order %d not found", e.ID) }

type retryError struct {
	tries int
	cause error
}

func (e retryError) Error() string { return fmt.Sprintf("after %d tries: %v", e.tries, e.cause) }
func (e retryError) Unwrap() error { return e.cause }

func GaveUp(cause error) error { return retryError{3, cause} }

var Noon = time.Date(2025, time.March, 1, 12, 0, 0, 0, time.UTC)

func Sample() *Order {
	customer := &Customer{ID: 42, Name: "Example <Ltd>", Email: Email{"orders", "example.com"}, Password: "hunter2"}
	return &Order{
		ID:       uuid.MustParse("6ba7b810-9dad-11d1-80b4-00c04fd430c8"),
		Status:   Shipped,
		Customer: customer,
		Payer:    customer,
		Lines: []Line{
			{SKU{"A", 1}, 2, Money{decimal.RequireFromString("7.50"), EUR}},
			{SKU{"B", 2}, 1, Money{decimal.RequireFromString("4.99"), EUR}},
		},
		Meta:  json.RawMessage(`{"gift": true, "notes": ["a&b"], "empty": { }}`),
		Audit: Audit{CreatedAt: Noon},
	}
}
