package known

import (
	"math"
	"math/big"
)

func addBigNumbers() {
	huge := new(big.Int).Lsh(big.NewInt(1), 70)
	add("small big integer", big.NewInt(-5), opaque, written("big.NewInt(-5)"))
	add("big integer", huge, opaque)
	add("big zeros", []*big.Int{new(big.Int), new(big.Int).Sub(huge, huge)}, opaque)
	// With no address for the method of Int, a printer reaches the String of the words within it.
	add("big integer by value", struct{ N big.Int }{*new(big.Int).Neg(huge)}, ownMethods)
	add("big integers by value", []big.Int{{}, *big.NewInt(-5)}, opaque)
	add("rational", big.NewRat(-1, 3), opaque, written("big.NewRat(-1, 3)"))
	add("rationals", []*big.Rat{{}, big.NewRat(-1, 3), big.NewRat(4, 1), new(big.Rat).SetFrac(huge, big.NewInt(7)), new(big.Rat).SetFrac(huge, big.NewInt(3)), new(big.Rat).SetInt64(4)}, opaque)
	floats := []*big.Float{{}, new(big.Float).SetInt(huge)}
	for _, x := range []float64{1, -0.1, 1e-5, 123456789, 1234567890.5, 9999999999.5, 1e10, 1e-300, math.Inf(1), math.Inf(-1), math.Copysign(0, -1)} {
		floats = append(floats, big.NewFloat(x))
	}
	add("big floats", append(floats[:1:1], floats[2:]...), opaque)
	// Its copy has other words of zeros, so only the services, which use Cmp, can compare one.
	add("big float of high precision", floats[1], opaque, onlyText)
}
