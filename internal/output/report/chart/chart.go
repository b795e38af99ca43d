// Package chart draws the report's plots as inline SVG. A series differs from the others in its
// mark and its dashes as well as its colour, so that a grey print reads too.
package chart

import (
	"bytes"
	"cmp"
	"html/template"
	"math"
	"slices"

	"gonum.org/v1/plot"
	"gonum.org/v1/plot/vg"
	"gonum.org/v1/plot/vg/draw"
	"gonum.org/v1/plot/vg/vgsvg"
)

const width, height vg.Length = 380, 225

// Point is a value. Low and High bound its interval, and are equal where it has none.
type Point struct{ X, Y, Low, High float64 }

// At returns a point without an interval.
func At(x, y float64) Point { return Point{x, y, y, y} }

// Form is the way that a series is drawn.
type Form int

// The forms.
const (
	// Marks stand alone, with their intervals as bars.
	Marks Form = iota
	// JoinedMarks have a line between them.
	JoinedMarks
	// Curve is a line, with its interval as a band.
	Curve
	// Steps hold each value until the next point.
	Steps
	// Shadow is a fainter companion of the series of the same style.
	Shadow
)

// Series is points in the order of X. One without a name has no entry in the legend.
type Series struct {
	Name   string
	Form   Form
	Style  int
	Points []Point
}

// Limit is a horizontal line.
type Limit struct {
	Name string
	Y    float64
}

// Chart is one plot. All its text may be the user's.
type Chart struct {
	Title  string
	X, Y   Axis
	Series []Series
	Limit  *Limit
	// Ring circles the recommended fleet, or the one that RingName describes.
	Ring     *Point
	RingName string
	// MeasuredUpTo, unless it is zero, shades all that lies to its right.
	MeasuredUpTo float64
	// Agreement, if set, draws the line Y = X, and around it a wedge of this relative error.
	Agreement *float64
}

// Figure is a drawn chart. Its legend is left to the page, where a long name can wrap.
type Figure struct {
	Title  string
	SVG    template.HTML
	Legend []Key
}

// Key is one entry of a legend.
type Key struct {
	Swatch template.HTML
	Name   string
}

// Draw returns nil for a chart without a point that its axes can show.
func (c Chart) Draw() *Figure {
	c.Series = slices.Clone(c.Series)
	xs, ys := newExtent(), newExtent()
	for i := range c.Series {
		s := &c.Series[i]
		s.Points = slices.DeleteFunc(slices.Clone(s.Points), func(p Point) bool { return !c.X.admits(p.X) || !c.Y.admits(p.Y) })
		for _, p := range s.Points {
			xs.add(c.X, p.X)
			ys.add(c.Y, p.Y, p.Low, p.High)
		}
	}
	if c.Series = slices.DeleteFunc(c.Series, func(s Series) bool { return len(s.Points) == 0 }); len(c.Series) == 0 {
		return nil
	}
	if c.Limit != nil {
		ys.add(c.Y, c.Limit.Y)
	}
	if c.Agreement != nil {
		xs.add(c.X, ys.low, ys.high)
		ys = xs
	}
	p := plot.New()
	p.BackgroundColor = nil
	c.X.apply(&p.X, xs)
	c.Y.apply(&p.Y, ys)
	p.Add(layers{c})
	return &Figure{Title: c.Title, Legend: c.legend(xs), SVG: render(width, height, func(canvas draw.Canvas) {
		p.Draw(draw.Crop(canvas, 2, -10, 2, -8))
	})}
}

func (c Chart) legend(xs extent) (keys []Key) {
	add := func(name string, paint func(pen)) {
		keys = append(keys, Key{Name: name, Swatch: render(24, 14, func(canvas draw.Canvas) { paint(pen{canvas, canvas.X, canvas.Y}) })})
	}
	for _, s := range c.Series {
		if s.Name != "" {
			add(s.Name, func(p pen) { p.swatch(s) })
		}
	}
	if c.Limit != nil {
		add(c.Limit.Name, func(p pen) { p.limit(0.5) })
	}
	if c.Ring != nil {
		add(cmp.Or(c.RingName, "Recommended"), func(p pen) { p.ring(At(0.5, 0.5)) })
	}
	if c.MeasuredUpTo > 0 && c.MeasuredUpTo < xs.high {
		add("Beyond what was measured", func(p pen) { p.shade(0) })
	}
	if c.Agreement != nil {
		add("Within the limit", func(p pen) { p.wedge([]Point{{0, 0.5, 0.1, 0.9}, {1, 0.5, 0.1, 0.9}}) })
	}
	return keys
}

func render(w, h vg.Length, paint func(draw.Canvas)) template.HTML {
	canvas := vgsvg.New(w, h)
	paint(draw.New(canvas))
	var out bytes.Buffer
	_, _ = canvas.WriteTo(&out) // a buffer takes every write
	_, element, _ := bytes.Cut(out.Bytes(), []byte("<svg"))
	// The canvas escapes all the text that it draws, and no text reaches an attribute.
	return template.HTML("<svg" + string(element))
}

// extent is the range of the values on an axis.
type extent struct{ low, high float64 }

func newExtent() extent { return extent{math.Inf(1), math.Inf(-1)} }

func (e *extent) add(axis Axis, values ...float64) {
	for _, value := range values {
		if axis.admits(value) {
			e.low, e.high = min(e.low, value), max(e.high, value)
		}
	}
}
