package known

import (
	"net"
	"net/http"
	"net/url"
)

func addNetworks() {
	var ips []net.IP
	for _, text := range []string{"10.0.0.1", "::", "::1", "1::", "2001:db8:0:0:1:0:0:1", "1:0:0:2:0:0:0:3", "1:0:2:3:4:5:6:7", "a0::b0:0"} {
		ips = append(ips, net.ParseIP(text))
	}
	add("IP", net.ParseIP("10.0.0.1"), written(`net.ParseIP("10.0.0.1")`))
	add("IPs", append(ips, net.IPv4(1, 2, 3, 4).To4(), nil, net.IP{1, 2}, net.ParseIP("2001:db8::1"), net.IP{1}))
	add("IP mask", net.CIDRMask(20, 32), written("net.CIDRMask(20, 32)"))
	_, network, _ := net.ParseCIDR("10.1.0.0/16")
	add("IP network", network)
	add("networks", []*net.IPNet{network, {IP: ips[0], Mask: net.IPMask{255, 0, 255, 0}}, {IP: ips[4], Mask: net.CIDRMask(48, 128)}, {}})
	add("pointer receiver with no address", map[string]net.IPNet{"n": *network})
	add("hardware address", must(net.ParseMAC("00:11:22:aa:bb:cc")))

	add("URL", must(url.Parse("https://user:p%40ss@example.com/a%2Fb?q=1#top")))
	add("URL by value", url.URL{Host: "h", User: url.User("u")}, written(`url.URL{User: url.User("u"), Host: "h"}`))
	add("user of a URL", url.UserPassword("u", "p@ss"), written(`url.UserPassword("u", "p@ss")`))
	urls := []*url.URL{{Path: "a:b c"}, {Scheme: "x", Host: "h é", Path: "no/slash?", Fragment: "é #"}, {Path: "*"}, {Scheme: "s", User: url.User("u:@/")}}
	for _, text := range []string{"https://user:p%40ss@example.com/a b?q=1#top", "http://[::1]:80/a%2Fb?#f%2F", "mailto:a@b", "file:/x", "file:///x", "//h", "/a/(b)!", ""} {
		urls = append(urls, must(url.Parse(text)))
	}
	add("URLs", urls)

	add("no body", http.NoBody, written("http.NoBody"))
}
