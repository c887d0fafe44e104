// Command orders changes an order for ever. Its methods need decimals, fmt and encoding/json.
package main

import "example.com/services/shop"

func main() {
	order := shop.Sample()
	for round := 0; ; round++ {
		order.Lines[0].Quantity = round     // changed
		order.Lines[1].Quantity = round + 1 // counted
	}
}
