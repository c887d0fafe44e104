// Package tool is a command line.
package tool

import (
	"math/big"
	"net/netip"
	"reflect"
	"regexp"
	"time"
	"weak"

	"example.com/services/shop"
	. "example.com/services/watch"
	"github.com/Masterminds/semver/v3"
	gofrs "github.com/gofrs/uuid/v5"
	"github.com/oklog/ulid/v2"
	"github.com/rs/xid"
	"github.com/segmentio/ksuid"
	"github.com/shopspring/decimal"
	"github.com/spf13/cobra"
)

type Options struct {
	Verbose bool
	Timeout time.Duration
	Regions []string
	Network netip.Prefix
	Version *semver.Version
}

func Run() {
	options := Options{Network: netip.MustParsePrefix("10.0.0.0/8"), Version: semver.MustParse("1.2.3-rc.1")}
	command := &cobra.Command{Use: "deploy", Run: func(command *cobra.Command, args []string) {
		third := new(big.Float).SetPrec(200).SetMode(big.ToZero)
		third.Quo(big.NewFloat(1), big.NewFloat(3))
		Stop(Data("options", options), Data("arguments", args), Data("version", options.Version), Data("ULID", ulid.MustParse("01ARZ3NDEKTSV4RRFFQ69G5FAV")),
			Data("xid", Must(xid.FromString("9m4e2mr0ui3e8a215n4g"))), Data("KSUID", Must(ksuid.Parse("0ujtsYcgvSTl8PAuAdqWYSMnLOv"))),
			Data("gofrs UUID", gofrs.NamespaceURL), Data("big floats", []*big.Float{big.NewFloat(1.5), third, new(big.Float).SetPrec(10).SetInt64(-12)}),
			Data("decimals", []decimal.Decimal{decimal.New(5, 3), decimal.RequireFromString("0.000"), decimal.RequireFromString("-0.05")}),
			Data("reflected", reflect.ValueOf(args)), Data("weak pointer", weak.Make(&options.Regions)), Data("type", reflect.TypeFor[shop.Money]()), Other("pattern", regexp.MustCompile(`^v\d+`)), Other("command", command))
	}}
	command.Flags().BoolVarP(&options.Verbose, "verbose", "v", false, "say more")
	command.Flags().DurationVar(&options.Timeout, "timeout", time.Minute, "how long to wait")
	command.Flags().StringSliceVar(&options.Regions, "region", nil, "where to deploy")
	command.SetArgs([]string{"-v", "--region", "eu,us", "web"})
	Check(command.Execute())
}
