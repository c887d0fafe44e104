// Package store is an ORM on SQLite.
package store

import (
	"context"
	"database/sql"
	"fmt"
	"time"

	"example.com/services/shop"
	. "example.com/services/watch"
	"github.com/pkg/errors"
	"github.com/shopspring/decimal"
	"gorm.io/driver/sqlite"
	"gorm.io/gorm"
	"gorm.io/gorm/logger"
)

type User struct {
	gorm.Model
	Name     string              `json:"name"`
	Nickname sql.NullString      `json:"nickname"`
	Balance  decimal.Decimal     `json:"balance"`
	Limit    decimal.NullDecimal `json:"limit"`
	Invoices []Invoice           `json:"invoices,omitempty"`
}

type Invoice struct {
	ID       uint
	UserID   uint
	Currency shop.Currency
}

type Store struct{ db *gorm.DB }

func (s *Store) Find(ctx context.Context, name string) (*User, error) {
	var user User
	if err := s.db.WithContext(ctx).Preload("Invoices").First(&user, "name = ?", name).Error; err != nil {
		return nil, err
	}
	missing := s.db.First(&User{}, 99).Error
	wrapped := errors.Wrap(missing, "loading user")
	Stop(Data("user", &user), Data("model", user.Model), Data("null string", user.Nickname), Data("balance", user.Balance),
		Data("null decimal", user.Limit), Data("invoices", user.Invoices), Data("sentinel", missing), Data("wrapped with a stack", wrapped),
		Data("new with a stack", errors.New("disk full")), Data("only a stack", errors.WithStack(sql.ErrNoRows)),
		Data("only a message", errors.WithMessage(shop.ErrSoldOut, "reserving")), Data("wrapped twice", fmt.Errorf("request: %w", wrapped)),
		Data("wrapped own error", fmt.Errorf("checkout: %w", &shop.NotFound{ID: 7})), Other("private error", []error{shop.GaveUp(shop.ErrSoldOut)}),
		Other("store", s))
	return &user, nil
}

func Run() {
	db := Must(gorm.Open(sqlite.Open("file::memory:?cache=shared"), &gorm.Config{Logger: logger.Discard, NowFunc: func() time.Time { return shop.Noon }}))
	Check(db.AutoMigrate(&User{}, &Invoice{}))
	Check(db.Create(&User{
		Name:     "ann",
		Nickname: sql.NullString{String: "a", Valid: true},
		Balance:  decimal.RequireFromString("-12.05"),
		Invoices: []Invoice{{Currency: shop.USD}},
	}).Error)
	Must((&Store{db}).Find(context.Background(), "ann"))
}
