package main

import (
	"fmt"
	"net/http/httptest"
	"time"

	restful "github.com/emicklei/go-restful/v3"
	"github.com/golang/groupcache/consistenthash"
	"github.com/golang/groupcache/lru"
	"github.com/gorilla/sessions"
	"github.com/huandu/go-sqlbuilder"
	"github.com/knadh/koanf/v2"
	"github.com/pelletier/go-toml"
	"github.com/rcrowley/go-metrics"
	"github.com/russross/blackfriday/v2"
	"github.com/tidwall/buntdb"
	lua "github.com/yuin/gopher-lua"
	"go.uber.org/dig"
	"golang.org/x/mod/modfile"
	"golang.org/x/time/rate"
	"gopkg.in/gomail.v2"
)

func findPallet(*restful.Request, *restful.Response)  {}
func storePallet(*restful.Request, *restful.Response) {}

func init() {
	add := from(2, "github.com/emicklei/go-restful/v3")
	service := new(restful.WebService).Path("/warehouse").Produces(restful.MIME_JSON)
	service.Route(service.GET("/pallets/{palletID}").To(findPallet).Doc("finds one pallet"))
	service.Route(service.PUT("/pallets").To(storePallet))
	add("web service", service, "/pallets/{palletID}", "findPallet", "PUT", "storePallet")
	add("web service route", service.Routes()[0], "GET", "/warehouse/pallets/{palletID}", "findPallet")
	request := restful.NewRequest(httptest.NewRequest("GET", "/warehouse/pallets/7720", nil))
	request.SetAttribute("clerk", &users[0])
	add("web service request", request, "/warehouse/pallets/7720", "clerk", "Annika")
}

type Thumbnails struct {
	Bucket string
	recent *lru.Cache
}

func init() {
	add := from(2, "github.com/golang/groupcache")
	recent := lru.New(64)
	for i, name := range []string{"fjord.jpg", "tundra.jpg", "glacier.jpg"} {
		recent.Add(name, 52000+i)
	}
	add("least recently used", recent, "fjord.jpg", "52000", "glacier.jpg", "52002")
	add("struct with recent items", &Thumbnails{"photos-eu", recent}, "photos-eu", "tundra.jpg", "52001")
	ring := consistenthash.New(3, nil)
	ring.Add("cache-a.example.com", "cache-b.example.com", "cache-c.example.com")
	add("hash ring", ring, "cache-a.example.com", "cache-b.example.com", "cache-c.example.com")
}

func init() {
	add := from(2, "github.com/gorilla/sessions")
	store := sessions.NewCookieStore([]byte("not a real key"))
	store.Options.Domain = "shop.example.com"
	store.MaxAge(5400)
	add("cookie store", store, "shop.example.com", "5400")
	request := httptest.NewRequest("GET", "/account", nil)
	session := must(store.Get(request, "shop-visit"))
	session.Values["member"] = users[3]
	session.AddFlash("address saved")
	add("session", session, "shop-visit", "Dmitri", "address saved")
	add("sessions of a request", sessions.GetRegistry(request), "shop-visit", "Dmitri", "address saved")
}

func init() {
	add := from(2, "github.com/huandu/go-sqlbuilder")
	query := sqlbuilder.NewSelectBuilder()
	query.Select("tracking_no", "grams").From("parcels").Where(query.Equal("carrier", "postnord"), query.GreaterThan("grams", 1999))
	add("query with arguments", query, "tracking_no", "parcels", "postnord", "1999")
	update := sqlbuilder.NewUpdateBuilder()
	update.Update("members").Set(update.Assign("tier", "platinum")).Where(update.Equal("id", 4104))
	add("update with arguments", update, "members", "tier", "platinum", "4104")
	add("table definition", sqlbuilder.CreateTable("refunds").Define("serial", "BIGINT").Define("reason", "TEXT"), "refunds", "BIGINT", "reason")
}

type Worker struct {
	Queue    string
	settings *koanf.Koanf
}

func init() {
	add := from(2, "github.com/knadh/koanf/v2")
	settings := koanf.New(".")
	check(settings.Set("broker.address", "mq.example.com"))
	check(settings.Set("broker.prefetch", 275))
	check(settings.Set("topics", []string{"orders", "refunds"}))
	add("koanf configuration", settings, "mq.example.com", "275", "refunds")
	add("koanf subtree", settings.Cut("broker"), "prefetch", "275", "mq.example.com")
	add("struct with koanf", &Worker{"billing", settings}, "billing", "mq.example.com", "275")
}

func init() {
	add := from(2, "github.com/pelletier/go-toml")
	tree := must(toml.Load("title = \"nightly\"\n[target]\nbucket = \"archive-eu\"\nparts = 640\n[[step]]\nrun = \"dump\"\n[[step]]\nrun = \"upload\"\n"))
	add("TOML tree", tree, "nightly", "archive-eu", "640", "upload")
	add("TOML table", tree.Get("target"), "bucket", "archive-eu", "640")
	add("TOML tables", tree.Get("step"), "dump", "upload")
}

func init() {
	add := from(2, "github.com/rcrowley/go-metrics")
	registry := metrics.NewRegistry()
	metrics.NewRegisteredCounter("logins", registry).Inc(8315)
	metrics.NewRegisteredGauge("backlog", registry).Update(467)
	add("metrics registry", registry, "logins", "8315", "backlog", "467")
	sizes := metrics.NewHistogram(metrics.NewUniformSample(100))
	for _, size := range []int64{1210, 880, 15400} {
		sizes.Update(size)
	}
	add("sampled histogram", sizes, "1210", "880", "15400")
	load := metrics.NewGaugeFloat64()
	load.Update(0.8125)
	add("float gauge", load, "0.8125")
}

func init() {
	add := from(2, "github.com/russross/blackfriday/v2")
	document := blackfriday.New().Parse([]byte("# Opening hours\n\nCall [the desk](tel:5550142) first.\n\n- weekdays\n- Saturdays\n"))
	add("Markdown tree", document, "Opening hours", "tel:5550142", "Saturdays")
	add("Markdown paragraph", document.FirstChild.Next, "Call", "the desk", "tel:5550142")
	add("HTML renderer", blackfriday.NewHTMLRenderer(blackfriday.HTMLRendererParameters{Title: "Handbook", CSS: "print.css"}), "Handbook", "print.css")
}

type Inventory struct {
	Site  string
	store *buntdb.DB
}

func init() {
	add := from(2, "github.com/tidwall/buntdb")
	db := must(buntdb.Open(":memory:"))
	check(db.Update(func(tx *buntdb.Tx) error {
		for i, item := range []string{"trowel", "shears", "rake"} {
			if _, _, err := tx.Set("shelf:"+item, fmt.Sprint(6300+i), nil); err != nil {
				return err
			}
		}
		return nil
	}))
	add("key-value store", db, "shelf:trowel", "6300", "shelf:rake", "6302")
	add("struct with a store", &Inventory{"Bergen", db}, "Bergen", "shelf:shears", "6301")
	other := must(buntdb.Open(":memory:"))
	open := must(other.Begin(true))
	_, _, err := open.Set("hold:ladder", "until Friday", nil)
	check(err)
	add("open transaction", open, "hold:ladder", "until Friday")
}

func init() {
	add := from(2, "github.com/yuin/gopher-lua")
	state := lua.NewState(lua.Options{SkipOpenLibs: true})
	check(state.DoString(`monster = {kind = "troll", health = 340, loot = {"club", "amulet"}}; waves = {125, 250, 975}`))
	add("Lua table", state.GetGlobal("monster"), "troll", "340", "amulet")
	add("Lua array", state.GetGlobal("waves"), "125", "250", "975")
	add("Lua error", state.DoString("local hero\nreturn hero.level"), "attempt to index", "level")
}

type (
	Mailer  struct{ Relay string }
	Billing struct{ mailer *Mailer }
	Ledger  struct{}
)

func newMailer() *Mailer                 { return &Mailer{"mx.example.com"} }
func newBilling(mailer *Mailer) *Billing { return &Billing{mailer} }

func init() {
	add := from(2, "go.uber.org/dig")
	container := dig.New()
	check(container.Provide(newMailer))
	var info dig.ProvideInfo
	check(container.Provide(newBilling, dig.FillProvideInfo(&info)))
	check(container.Invoke(func(*Billing) {}))
	add("dependency container", container, "Mailer", "Billing")
	add("provider", info, "Mailer", "Billing")
	add("missing dependency", container.Invoke(func(*Ledger) {}), "missing type", "Ledger")
}

func init() {
	add := from(2, "golang.org/x/mod")
	file := must(modfile.Parse("go.mod", []byte("module example.com/shop\n\ngo 1.24\n\nrequire (\n\texample.com/money v1.8.2\n"+
		"\texample.com/postal v0.14.0 // indirect\n)\n\nreplace example.com/money => ../money\n"), nil))
	add("module file", file, "example.com/shop", "v1.8.2", "v0.14.0", "../money")
	add("requirement", file.Require[1], "example.com/postal", "v0.14.0")
	_, err := modfile.Parse("go.mod", []byte("module a\nrequier b v1.0.0\n"), nil)
	add("errors in a module file", err, "unknown directive", "requier")
}

type Crawler struct {
	Agent  string
	limits map[string]*rate.Limiter
}

func init() {
	add := from(2, "golang.org/x/time")
	limiter := rate.NewLimiter(12.5, 340)
	now := time.Unix(1_800_000_000, 0)
	limiter.AllowN(now, 29)
	add("rate limiter", limiter, "12.5", "340", "311")
	add("reservation", rate.NewLimiter(2, 90).ReserveN(now, 73), "73")
	add("struct with limiters", &Crawler{"shopbot", map[string]*rate.Limiter{"example.org": rate.NewLimiter(0.75, 46)}},
		"shopbot", "example.org", "0.75", "46")
}

func init() {
	add := from(2, "gopkg.in/gomail.v2")
	message := gomail.NewMessage()
	message.SetHeader("To", "esther@example.com")
	message.SetHeader("Subject", "Your parcel has left")
	add("mail headers", message, "esther@example.com", "Your parcel has left")
	invoice := gomail.NewMessage()
	invoice.SetHeader("Subject", "Invoice 2291")
	invoice.SetBody("text/html", "<p>Thank you</p>")
	invoice.Attach("/srv/invoices/2291.pdf")
	add("mail with an attachment", invoice, "Invoice 2291", "text/html", "2291.pdf")
	add("mail dialer", gomail.NewDialer("mx.example.com", 2587, "postmaster", ""), "mx.example.com", "2587", "postmaster")
}
