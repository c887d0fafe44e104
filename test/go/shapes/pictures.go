package main

import (
	"bytes"
	"image"
	"image/color"
	"image/color/palette"
	"image/gif"
	"image/jpeg"
	"image/png"
	"math/rand"
)

// pictures gives an image of each type, three files, and the pixels that Go finds in each image.
func pictures() (images []image.Image, files []any, pixels [][]byte) {
	random := rand.New(rand.NewSource(1))
	bounds := image.Rect(-3, -2, 14, 9)
	noise := func(planes ...[]byte) {
		for _, plane := range planes {
			random.Read(plane)
		}
	}
	mixed := color.Palette{color.Black, color.Transparent, color.NRGBA{200, 100, 50, 128}, color.CMYK{1, 2, 3, 4}, color.YCbCr{90, 20, 240}}
	type settable interface {
		image.Image
		Set(x, y int, c color.Color)
		SubImage(image.Rectangle) image.Image
	}
	for _, m := range []settable{
		image.NewRGBA(bounds), image.NewRGBA64(bounds), image.NewNRGBA(bounds), image.NewNRGBA64(bounds),
		image.NewAlpha(bounds), image.NewAlpha16(bounds), image.NewGray(bounds), image.NewGray16(bounds),
		image.NewCMYK(bounds), image.NewPaletted(bounds, palette.WebSafe), image.NewPaletted(bounds, mixed),
	} {
		for y := bounds.Min.Y; y < bounds.Max.Y; y++ {
			for x := bounds.Min.X; x < bounds.Max.X; x++ {
				part := func() uint16 { return uint16(random.Intn(1 << 16)) }
				m.Set(x, y, color.NRGBA64{part(), part(), part(), part()})
			}
		}
		images = append(images, m.SubImage(bounds.Inset(1)))
	}
	for ratio := image.YCbCrSubsampleRatio444; ratio <= image.YCbCrSubsampleRatio410; ratio++ {
		m := image.NewNYCbCrA(bounds, ratio)
		noise(m.Y, m.Cb, m.Cr, m.A)
		images = append(images, m, m.YCbCr.SubImage(image.Rect(1, 1, 12, 8)))
	}
	for _, m := range images {
		var own []byte
		for y := m.Bounds().Min.Y; y < m.Bounds().Max.Y; y++ {
			for x := m.Bounds().Min.X; x < m.Bounds().Max.X; x++ {
				c := color.NRGBAModel.Convert(m.At(x, y)).(color.NRGBA)
				own = append(own, c.R, c.G, c.B, c.A)
			}
		}
		pixels = append(pixels, own)
	}
	red := image.NewPaletted(image.Rect(0, 0, 40, 30), color.Palette{color.RGBA{255, 0, 0, 255}})
	var asPNG, asJPEG, asGIF bytes.Buffer
	png.Encode(&asPNG, red)
	jpeg.Encode(&asJPEG, red, nil)
	gif.Encode(&asGIF, red, nil)
	return images, []any{asPNG.Bytes(), asJPEG.Bytes(), &asGIF}, pixels
}
