// raytrace renders some frames of an animation as PNG files. It is the CPU-bound program of the demo.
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
	"path/filepath"
)

func main() {
	width := flag.Int("width", 160, "the width of a frame")
	height := flag.Int("height", 120, "the height of a frame")
	frames := flag.Int("frames", 1000, "the length of the animation")
	first := flag.Int("first", 1, "the first frame to render, from 1")
	last := flag.Int("last", 1, "the last frame to render")
	samples := flag.Int("samples", 4, "rays for each pixel")
	out := flag.String("out", "frames", "the folder to write to")
	flag.Parse()
	if *first < 1 || *last < *first || *last > *frames || min(*width, *height, *samples) < 1 {
		fmt.Fprintf(os.Stderr, "raytrace: cannot render frames %d to %d of %d at %d x %d\n", *first, *last, *frames, *width, *height)
		os.Exit(2)
	}
	for frame := *first; frame <= *last; frame++ {
		// A stream for each frame gives the same film however it is cut into tasks.
		rng := rand.New(rand.NewPCG(uint64(frame), 0))
		picture := render(sceneAt(float64(frame)/float64(*frames)), *width, *height, *samples, rng)
		if err := save(filepath.Join(*out, fmt.Sprintf("%04d.png", frame)), picture); err != nil {
			fmt.Fprintln(os.Stderr, "raytrace:", err)
			os.Exit(1)
		}
	}
}

func render(scene []sphere, width, height, samples int, rng *rand.Rand) image.Image {
	picture := image.NewRGBA(image.Rect(0, 0, width, height))
	for y := range height {
		for x := range width {
			var light vector
			for range samples {
				across := (float64(x) + rng.Float64() - float64(width)/2) / float64(height)
				up := (float64(height)/2 - float64(y) - rng.Float64()) / float64(height)
				light = light.plus(trace(scene, eye, vector{across, up - 0.1, 1}.unit(), rng))
			}
			light = light.times(1 / float64(samples))
			picture.Set(x, y, color.RGBA{channel(light.x), channel(light.y), channel(light.z), 255})
		}
	}
	return picture
}

func channel(light float64) uint8 { return uint8(255 * math.Sqrt(min(light, 1))) }

func save(name string, picture image.Image) error {
	if err := os.MkdirAll(filepath.Dir(name), 0o755); err != nil {
		return err
	}
	file, err := os.Create(name)
	if err != nil {
		return err
	}
	return errors.Join(png.Encode(file, picture), file.Close())
}
