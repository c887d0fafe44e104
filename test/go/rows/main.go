// Command rows stops where the Variables view has every kind of row.
package main

import "example.com/spewtest/rows/shop"

func main() {
	shop.Open(3)
}
