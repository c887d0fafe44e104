package oracle

import "github.com/davecgh/go-spew/spew"

type settings = map[string]any

func spewVariant(name string, own settings, change func(*spew.ConfigState)) {
	config := spew.ConfigState{Indent: " ", DisableMethods: own["methods"] == nil, SortKeys: true}
	change(&config)
	if config.DisableMethods {
		own["methods"] = "off"
	}
	print := func(value any) string { return config.Sdump(value) }
	if verb, ok := own["style"].(string); ok {
		print = func(value any) string { return config.Sprintf("%"+verb, value) }
	}
	Variants = append(Variants, Variant{
		Name:      name,
		Settings:  own,
		AnyOrder:  !config.SortKeys,
		OrdersAll: config.SpewKeys,
		Calls:     !config.DisableMethods,
		Print: func(value any) string {
			// Keys are spewed with the package's own configuration.
			spew.Config.DisableMethods = config.DisableMethods
			return print(value)
		},
	})
}

func init() {
	type config = spew.ConfigState
	same := func(*config) {}
	spewVariant("spew", settings{}, same)
	spewVariant("spew indent", settings{"indent": "\t· "}, func(c *config) { c.Indent = "\t· " })
	spewVariant("spew no indent", settings{"indent": ""}, func(c *config) { c.Indent = "" })
	spewVariant("spew maxDepth 1", settings{"maxDepth": 1}, func(c *config) { c.MaxDepth = 1 })
	spewVariant("spew maxDepth 3", settings{"maxDepth": 3}, func(c *config) { c.MaxDepth = 3 })
	spewVariant("spew pointerAddresses", settings{"pointerAddresses": false}, func(c *config) { c.DisablePointerAddresses = true })
	spewVariant("spew capacities", settings{"capacities": false}, func(c *config) { c.DisableCapacities = true })
	spewVariant("spew sortKeys", settings{"sortKeys": false}, func(c *config) { c.SortKeys = false })
	spewVariant("spew spewKeys", settings{"spewKeys": true}, func(c *config) { c.SpewKeys = true })
	spewVariant("spew methods", settings{"methods": "builtin"}, same)
	spewVariant("spew pointerMethods", settings{"methods": "builtin", "pointerMethods": false}, func(c *config) { c.DisablePointerMethods = true })
	spewVariant("spew continueOnMethod", settings{"methods": "builtin", "continueOnMethod": true}, func(c *config) { c.ContinueOnMethod = true })
	for _, verb := range []string{"v", "+v", "#v", "#+v"} {
		spewVariant(verb, settings{"style": verb}, same)
		spewVariant(verb+" methods", settings{"style": verb, "methods": "builtin"}, same)
	}
	spewVariant("#+v maxDepth", settings{"style": "#+v", "maxDepth": 2}, func(c *config) { c.MaxDepth = 2 })
}
