package main

import (
	"strings"

	"github.com/alecthomas/kingpin/v2"
	"github.com/spf13/afero"
	"github.com/spf13/viper"
	"github.com/urfave/cli/v2"
	"gopkg.in/ini.v1"
)

func init() {
	add := from(1, "github.com/alecthomas/kingpin/v2")
	app := kingpin.New("backupctl", "Copies volumes.")
	retention := app.Flag("retention", "How long to keep a copy.").Default("72h")
	retention.Duration()
	restore := app.Command("restore", "Brings a volume back.")
	restore.Arg("volume", "Which one.").String()
	must(app.Parse([]string{"restore", "vol-5521"}))
	add("kingpin application", app, "backupctl", "retention", "restore")
	add("kingpin flag", retention, "retention", "72h")
	add("kingpin command", restore, "restore", "volume", "vol-5521")
}

func init() {
	add := from(1, "github.com/spf13/afero")
	files := afero.NewMemMapFs()
	check(afero.WriteFile(files, "/etc/shop/motd.txt", []byte("closed on Sundays"), 0o644))
	check(afero.WriteFile(files, "/var/export.csv", []byte("sku,count"), 0o600))
	add("file system in memory", files, "motd.txt", "export.csv", "closed on Sundays")
	add("open file in memory", must(files.Open("/etc/shop/motd.txt")), "motd.txt", "closed on Sundays")
	_, err := afero.NewBasePathFs(files, "/etc").Open("shop/hours.txt")
	add("missing file", err, "hours.txt", "does not exist")
}

type Service struct {
	Release string
	config  *viper.Viper
}

func init() {
	add := from(1, "github.com/spf13/viper")
	config := viper.New()
	config.SetConfigType("yaml")
	check(config.ReadConfig(strings.NewReader("database:\n  host: pg.example.com\n  pool: 48\nfeatures: [wishlist, giftcards]\n")))
	config.SetDefault("listen", ":8443")
	config.Set("verbosity", "chatty")
	add("viper configuration", config, "pg.example.com", "48", "giftcards", "8443", "chatty")
	add("viper subtree", config.Sub("database"), "pg.example.com", "48")
	add("struct with a configuration", &Service{"2027.1", config}, "2027.1", "pg.example.com", "giftcards")
}

func init() {
	add := from(1, "github.com/urfave/cli/v2")
	var seen *cli.Context
	migrate := &cli.Command{
		Name: "migrate", Usage: "apply schema changes",
		Flags:  []cli.Flag{&cli.IntFlag{Name: "batch-size", Value: 500}, &cli.StringFlag{Name: "target"}},
		Action: func(context *cli.Context) error { seen = context; return nil },
	}
	app := &cli.App{Name: "dbtool", Flags: []cli.Flag{&cli.StringFlag{Name: "cluster"}}, Commands: []*cli.Command{migrate}}
	check(app.Run([]string{"dbtool", "migrate", "--batch-size", "2750", "--target", "v41", "tenants.sql"}))
	add("cli application", app, "dbtool", "cluster", "migrate")
	add("cli command", migrate, "migrate", "batch-size", "target")
	add("cli context", seen, "2750", "v41", "tenants.sql")
}

func init() {
	add := from(1, "gopkg.in/ini.v1")
	file := must(ini.Load(strings.NewReader("[smtp]\nrelay = mx.example.com\nport = 2587\n[spool]\nfolder = /var/spool/shop\n")))
	add("INI file", file, "smtp", "mx.example.com", "2587", "/var/spool/shop")
	add("INI section", file.Section("smtp"), "smtp", "relay", "mx.example.com", "2587")
	add("INI key", file.Section("spool").Key("folder"), "folder", "/var/spool/shop")
}
