// raytrace renders some rows of a fixed scene to a PNG file. It is the CPU-bound program of the demo.
package main

import (
	"errors"
	"flag"
	"fmt"
	"image"
	"image/color"
	"image/png"
	"math"
	"math/rand/v2"
	"os"
)

func main() {
	width := flag.Int("width", 320, "the picture's width")
	height := flag.Int("height", 240, "the picture's height")
	first := flag.Int("first", 1, "the first row, from 1")
	last := flag.Int("last", 240, "the last row")
	samples := flag.Int("samples", 16, "rays for each pixel")
	out := flag.String("out", "slice.png", "the file to write")
	flag.Parse()
	if *first < 1 || *last < *first || *last > *height || *width < 1 || *samples < 1 {
		fmt.Fprintf(os.Stderr, "raytrace: rows %d to %d are not inside a picture of %d x %d\n", *first, *last, *width, *height)
		os.Exit(2)
	}
	if err := save(*out, render(*width, *height, *first, *last, *samples)); err != nil {
		fmt.Fprintln(os.Stderr, "raytrace:", err)
		os.Exit(1)
	}
}

func render(width, height, first, last, samples int) image.Image {
	slice := image.NewRGBA(image.Rect(0, first-1, width, last))
	for y := first - 1; y < last; y++ {
		// A stream for each row gives the same picture however it is sliced.
		rng := rand.New(rand.NewPCG(uint64(y), 0))
		for x := range width {
			var light vector
			for range samples {
				across := (float64(x) + rng.Float64() - float64(width)/2) / float64(height)
				up := (float64(height)/2 - float64(y) - rng.Float64()) / float64(height)
				light = light.plus(trace(eye, vector{across, up - 0.1, 1}.unit(), rng))
			}
			light = light.times(1 / float64(samples))
			slice.Set(x, y, color.RGBA{channel(light.x), channel(light.y), channel(light.z), 255})
		}
	}
	return slice
}

func channel(light float64) uint8 { return uint8(255 * math.Sqrt(min(light, 1))) }

func save(name string, picture image.Image) error {
	file, err := os.Create(name)
	if err != nil {
		return err
	}
	return errors.Join(png.Encode(file, picture), file.Close())
}
