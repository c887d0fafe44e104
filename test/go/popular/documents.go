package main

import (
	"strings"

	"github.com/Masterminds/squirrel"
	"github.com/PuerkitoBio/goquery"
	"github.com/beevik/etree"
	"github.com/expr-lang/expr"
	"github.com/expr-lang/expr/parser"
	"github.com/miekg/dns"
	"github.com/valyala/fastjson"
	"github.com/vektah/gqlparser/v2/ast"
	gqlparser "github.com/vektah/gqlparser/v2/parser"
)

func init() {
	add := from(1, "github.com/Masterminds/squirrel")
	where := squirrel.And{squirrel.Eq{"region": "nordics"}, squirrel.Gt{"total_cents": 25000}}
	add("SELECT builder", squirrel.Select("invoice_no", "total_cents").From("invoices").Where(where).OrderBy("issued_at DESC"),
		"invoice_no", "invoices", "nordics", "25000", "issued_at")
	add("INSERT builder", squirrel.Insert("members").Columns("nickname", "karma").Values("zelda", 7341), "members", "nickname", "zelda", "7341")
	add("SQL condition", where, "region", "nordics", "total_cents", "25000")
}

func init() {
	add := from(1, "github.com/PuerkitoBio/goquery")
	page := must(goquery.NewDocumentFromReader(strings.NewReader(
		`<html><head><title>Spring catalogue</title></head><body><h1>Garden tools</h1>` +
			`<ul><li><a href="/p/trowel">Steel trowel</a></li><li><a href="/p/shears">Hedge shears</a></li></ul></body></html>`)))
	add("HTML document", page, "Spring catalogue", "Garden tools", "Hedge shears")
	add("selection of links", page.Find("a"), "/p/trowel", "Steel trowel", "/p/shears", "Hedge shears")
	add("HTML node", page.Find("h1").Get(0), "h1", "Garden tools")
}

func init() {
	add := from(1, "github.com/beevik/etree")
	document := etree.NewDocument()
	check(document.ReadFromString(`<shipment carrier="postnord">
  <parcel barcode="PN-7731"><weight>1250</weight></parcel>
  <parcel barcode="PN-7732"><weight>480</weight></parcel>
</shipment>`))
	add("XML document", document, "shipment", "postnord", "PN-7731", "1250", "PN-7732")
	add("XML element", document.FindElement("//parcel[2]"), "parcel", "PN-7732", "480")
	add("XML elements found", document.FindElements("//weight"), "weight", "1250", "480")
}

func init() {
	add := from(1, "github.com/expr-lang/expr")
	const rule = `basket.total > 2500 && country in ["Norway", "Sweden"]`
	add("tree of an expression", must(parser.Parse(rule)).Node, "basket", "2500", "country", "Sweden")
	add("compiled expression", must(expr.Compile(rule)), "basket", "2500", "Sweden")
	_, err := expr.Compile(`discount * quantty`, expr.Env(map[string]any{"discount": 1, "quantity": 2}))
	add("error in an expression", err, "unknown name quantty")
}

func init() {
	add := from(1, "github.com/miekg/dns")
	question := new(dns.Msg).SetQuestion("mail.example.org.", dns.TypeMX)
	add("DNS question", question, "mail.example.org.")
	reply := new(dns.Msg).SetReply(question)
	reply.Answer = []dns.RR{must(dns.NewRR("mail.example.org. 3600 IN MX 15 relay.example.org."))}
	reply.Extra = []dns.RR{must(dns.NewRR("relay.example.org. 7200 IN A 192.0.2.44"))}
	add("DNS reply", reply, "relay.example.org.", "3600", "192.0.2.44")
	mux := dns.NewServeMux()
	mux.HandleFunc("corp.example.", answerInternal)
	mux.HandleFunc("lab.example.", answerInternal)
	add("DNS multiplexer", mux, "corp.example.", "lab.example.", "answerInternal")
}

func answerInternal(dns.ResponseWriter, *dns.Msg) {}

func init() {
	add := from(1, "github.com/valyala/fastjson")
	event := fastjson.MustParse(`{"event":"refund","amount":4599,"customer":{"city":"Tromso"},"tags":["late","damaged"]}`)
	add("parsed JSON", event, "refund", "4599", "Tromso", "damaged")
	add("JSON object", event.GetObject("customer"), "city", "Tromso")
	add("JSON array", event.GetArray("tags"), "late", "damaged")
}

func init() {
	add := from(1, "github.com/vektah/gqlparser/v2")
	query := must(gqlparser.ParseQuery(&ast.Source{Input: `query RecentOrders($buyer: ID!) {
  customer(id: $buyer) { nickname orders(last: 25) { totalCents } }
}`}))
	add("GraphQL query", query, "RecentOrders", "customer", "nickname", "totalCents")
	schema := must(gqlparser.ParseSchema(&ast.Source{Input: `type Invoice { serial: ID! dueDate: String payer: Company }`}))
	add("GraphQL type", schema.Definitions[0], "Invoice", "serial", "dueDate", "Company")
	_, err := gqlparser.ParseQuery(&ast.Source{Name: "orders.graphql", Input: "query { customer(id: ) }"})
	add("GraphQL error", err, "Unexpected )", "orders.graphql", "22")
}
