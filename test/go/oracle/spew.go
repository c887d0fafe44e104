package oracle

import "github.com/davecgh/go-spew/spew"

type settings = map[string]any

func spewVariant(name string, own settings, change func(*spew.ConfigState)) {
	config := spew.ConfigState{Indent: " ", DisableMethods: true, SortKeys: true}
	change(&config)
	own["methods"] = "off"
	Variants = append(Variants, Variant{
		Name:      name,
		Settings:  own,
		AnyOrder:  !config.SortKeys,
		OrdersAll: config.SpewKeys,
		Print:     func(value any) string { return config.Sdump(value) },
	})
}

func init() {
	type config = spew.ConfigState
	// Keys are spewed with the package's own configuration.
	spew.Config.DisableMethods = true
	spewVariant("spew", settings{}, func(*config) {})
	spewVariant("spew indent", settings{"indent": "\t· "}, func(c *config) { c.Indent = "\t· " })
	spewVariant("spew no indent", settings{"indent": ""}, func(c *config) { c.Indent = "" })
	spewVariant("spew maxDepth 1", settings{"maxDepth": 1}, func(c *config) { c.MaxDepth = 1 })
	spewVariant("spew maxDepth 3", settings{"maxDepth": 3}, func(c *config) { c.MaxDepth = 3 })
	spewVariant("spew pointerAddresses", settings{"pointerAddresses": false}, func(c *config) { c.DisablePointerAddresses = true })
	spewVariant("spew capacities", settings{"capacities": false}, func(c *config) { c.DisableCapacities = true })
	spewVariant("spew sortKeys", settings{"sortKeys": false}, func(c *config) { c.SortKeys = false })
	spewVariant("spew spewKeys", settings{"spewKeys": true}, func(c *config) { c.SpewKeys = true })
}
