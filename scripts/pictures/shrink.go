// Shrink rewrites a screenshot with a palette of 256 colours, which makes it about a third of the size.
//
//	go run shrink.go FILE.png
package main

import (
	"bytes"
	"cmp"
	"image"
	"image/color"
	"image/draw"
	"image/png"
	"log"
	"maps"
	"os"
	"slices"
)

func main() {
	data, err := os.ReadFile(os.Args[1])
	check(err)
	source, err := png.Decode(bytes.NewReader(data))
	check(err)

	small := image.NewPaletted(source.Bounds(), paletteOf(source))
	draw.Draw(small, small.Rect, source, small.Rect.Min, draw.Src)
	var out bytes.Buffer
	check((&png.Encoder{CompressionLevel: png.BestCompression}).Encode(&out, small))
	check(os.WriteFile(os.Args[1], out.Bytes(), 0o644))
}

// paletteOf takes the most frequent colours. After the first few, it skips those that are close to
// one it has, or the edges of letters would crowd out the colours of small icons.
func paletteOf(picture image.Image) color.Palette {
	counts := map[color.RGBA]int{}
	for y := range picture.Bounds().Dy() {
		for x := range picture.Bounds().Dx() {
			counts[color.RGBAModel.Convert(picture.At(x, y)).(color.RGBA)]++
		}
	}
	byCount := slices.SortedFunc(maps.Keys(counts), func(a, b color.RGBA) int {
		return cmp.Compare(counts[b], counts[a])
	})
	var palette color.Palette
	for _, each := range byCount {
		if len(palette) == 256 {
			break
		}
		if len(palette) < 24 || distance(each, palette.Convert(each).(color.RGBA)) > 12 {
			palette = append(palette, each)
		}
	}
	return palette
}

func distance(a, b color.RGBA) uint8 {
	gap := func(x, y uint8) uint8 { return max(x, y) - min(x, y) }
	return max(gap(a.R, b.R), gap(a.G, b.G), gap(a.B, b.B))
}

func check(err error) {
	if err != nil {
		log.Fatal(err)
	}
}
