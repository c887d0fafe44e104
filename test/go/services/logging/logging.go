// Package logging has a handler of slog, and the loggers of other libraries.
package logging

import (
	"context"
	"io"
	"log"
	"log/slog"
	"time"

	"example.com/services/shop"
	. "example.com/services/watch"
	"github.com/rs/zerolog"
	"github.com/sirupsen/logrus"
	"go.uber.org/zap"
	"go.uber.org/zap/zapcore"
)

type Loggers struct {
	Std     *log.Logger
	Zap     *zap.Logger
	Sugar   *zap.SugaredLogger
	Logrus  *logrus.Logger
	Zerolog zerolog.Logger
	Name    string
}

type handler struct{ slog.Handler }

func (h handler) Handle(_ context.Context, record slog.Record) error {
	var attrs []slog.Attr
	for attr := range record.Attrs {
		attrs = append(attrs, attr)
	}
	fields := []zap.Field{zap.String("password", "hunter2"), zap.Int("tries", 3)}
	loggers := Loggers{log.New(io.Discard, "a", 0), Must(zap.NewProduction()), zap.NewExample().Sugar(), logrus.New(), zerolog.New(io.Discard), "last"}
	Stop(Data("attrs", attrs), Data("attr", attrs[0]), Data("group", attrs[5].Value), Data("level", record.Level), Data("zap level", zapcore.DebugLevel),
		Data("zap fields", fields), Data("logrus fields", logrus.Fields{"user": "u-7"}), Other("record", record), Other("loggers", loggers))
	return nil
}

func Run() {
	slog.New(handler{slog.NewTextHandler(io.Discard, nil)}).Warn("slow request", "user", "u-7", "took", 1500*time.Millisecond, "at", shop.Noon,
		"ratio", 0.5, "status", shop.Paid, slog.Group("auth", "password", "hunter2", "ok", true))
}
