// Some processors add to a product without rounding it first, which changes some of these sums.
package main

import (
	"example.com/spewtest/probe"
	"strconv"
)

func main() { probe.Main() }

func tenth() float64        { return 0.1 }
func text(f float64) string { return strconv.FormatFloat(f, 'g', -1, 64) }

func caseConvertedProduct() string         { return text(float64(tenth()*10) - 1) }
func caseExactProduct() string             { return text(tenth()*4 - 1) }
func caseProductAlone() string             { return text(tenth() * 3) }
func declinedSum() string                  { return text(tenth()*10 - 1) }
func declinedNegatedProduct() string       { return text(1 + -(tenth() * 10)) }
func declinedSumInALaterStatement() string { product := tenth() * 10; product--; return text(product) }
