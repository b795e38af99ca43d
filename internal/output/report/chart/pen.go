package chart

import (
	"image/color"
	"math"
	"slices"

	"gonum.org/v1/plot"
	"gonum.org/v1/plot/vg"
	"gonum.org/v1/plot/vg/draw"
)

var (
	ink   = color.Gray{Y: 0x22}
	muted = color.Gray{Y: 0x77}
	faint = color.Gray{Y: 0xe2}
	pale  = color.Gray{Y: 0xf0}
)

// Styles is the number of series that a reader can tell apart.
const Styles = 6

var styles = [Styles]struct {
	color  color.NRGBA
	mark   draw.GlyphDrawer
	dashes []vg.Length
}{
	{color.NRGBA{0x0b, 0x4f, 0x8a, 0xff}, draw.CircleGlyph{}, nil},
	{color.NRGBA{0xd5, 0x5e, 0x00, 0xff}, draw.BoxGlyph{}, []vg.Length{5, 2}},
	{color.NRGBA{0x00, 0x87, 0x62, 0xff}, draw.PyramidGlyph{}, []vg.Length{1.5, 1.5}},
	{color.NRGBA{0x9c, 0x3d, 0x86, 0xff}, draw.SquareGlyph{}, []vg.Length{6, 2, 1.5, 2}},
	{color.NRGBA{0x8a, 0x6d, 0x00, 0xff}, draw.TriangleGlyph{}, []vg.Length{10, 3}},
	{color.NRGBA{0x33, 0x33, 0x33, 0xff}, draw.CrossGlyph{}, []vg.Length{3, 4}},
}

// layers paints a chart's content from the back to the front.
type layers struct{ Chart }

func (l layers) Plot(canvas draw.Canvas, axes *plot.Plot) {
	x, y := axes.Transforms(&canvas)
	// An interval may reach below what its axis can show.
	p := pen{canvas, x, func(value float64) vg.Length { return y(min(max(value, axes.Y.Min), axes.Y.Max)) }}
	if l.MeasuredUpTo > axes.X.Min && slices.ContainsFunc(l.Series, func(s Series) bool { return s.Points[len(s.Points)-1].X > l.MeasuredUpTo }) {
		p.shade(l.MeasuredUpTo)
	}
	for _, tick := range axes.Y.Tick.Marker.Ticks(axes.Y.Min, axes.Y.Max) {
		p.StrokeLine2(draw.LineStyle{Color: faint, Width: 0.5}, p.Min.X, y(tick.Value), p.Max.X, y(tick.Value))
	}
	if l.Agreement != nil {
		var diagonal []Point
		for i := range 101 {
			value := axes.X.Min + (axes.X.Max-axes.X.Min)*float64(i*i*i)/1e6 // closer at the low end, for a logarithmic axis
			diagonal = append(diagonal, Point{value, value, value * (1 - *l.Agreement), value * (1 + *l.Agreement)})
		}
		p.wedge(diagonal)
	}
	for _, s := range l.Series {
		if s.Form == Curve {
			p.band(translucent(styles[s.Style%Styles].color, 0x28), s.Points)
		}
	}
	if l.Limit != nil {
		p.limit(l.Limit.Y)
	}
	for _, s := range slices.Backward(l.Series) {
		p.series(s)
	}
	if l.Ring != nil && l.X.admits(l.Ring.X) && l.Y.admits(l.Ring.Y) {
		p.ring(*l.Ring)
	}
}

// pen draws values on a plot, or on a legend's swatch.
type pen struct {
	draw.Canvas
	x, y func(float64) vg.Length
}

func (p pen) at(x, y float64) vg.Point { return vg.Point{X: p.x(x), Y: p.y(y)} }

func (p pen) series(s Series) {
	if s.Form != Marks {
		p.line(s)
	}
	if s.Form != Curve && s.Form != Steps || len(s.Points) == 1 {
		p.marks(s)
	}
}

func (p pen) swatch(s Series) {
	s.Points = []Point{{0, 0.5, 0.15, 0.85}, {1, 0.5, 0.15, 0.85}}
	if s.Form != Marks {
		p.line(s)
	}
	if s.Points = []Point{At(0.5, 0.5)}; s.Form != Curve && s.Form != Steps {
		p.marks(s)
	}
}

func (p pen) line(s Series) {
	style := styles[s.Style%Styles]
	line := draw.LineStyle{Color: style.color, Width: 1.3, Dashes: style.dashes}
	if s.Form == Shadow {
		line.Color, line.Width = translucent(style.color, 0x90), 0.6
	}
	var path []vg.Point
	for i, point := range s.Points {
		if s.Form == Steps && i > 0 {
			path = append(path, p.at(point.X, s.Points[i-1].Y))
		}
		path = append(path, p.at(point.X, point.Y))
	}
	p.StrokeLines(line, path)
}

func (p pen) marks(s Series) {
	style := styles[s.Style%Styles]
	glyph, bar := draw.GlyphStyle{Color: style.color, Radius: 2.8, Shape: style.mark}, draw.LineStyle{Color: style.color, Width: 0.8}
	if s.Form == Shadow {
		glyph.Shape, glyph.Radius, bar.Width = draw.RingGlyph{}, 2, 0.4
	}
	for _, point := range s.Points {
		if low, high := p.at(point.X, point.Low), p.at(point.X, point.High); high.Y > low.Y {
			end := vg.Point{X: glyph.Radius}
			p.StrokeLines(bar, []vg.Point{low, high}, []vg.Point{low.Sub(end), low.Add(end)}, []vg.Point{high.Sub(end), high.Add(end)})
		}
		p.DrawGlyphNoClip(glyph, p.at(point.X, point.Y))
	}
}

func (p pen) band(fill color.Color, points []Point) {
	var outline []vg.Point
	for _, point := range points {
		outline = append(outline, p.at(point.X, point.High))
	}
	for _, point := range slices.Backward(points) {
		outline = append(outline, p.at(point.X, point.Low))
	}
	p.FillPolygon(fill, outline)
}

func (p pen) wedge(points []Point) {
	p.band(faint, points)
	first, last := points[0], points[len(points)-1]
	p.StrokeLines(draw.LineStyle{Color: muted, Width: 0.6}, []vg.Point{p.at(first.X, first.Y), p.at(last.X, last.Y)})
}

func (p pen) limit(y float64) {
	p.StrokeLine2(draw.LineStyle{Color: color.Black, Width: 0.9, Dashes: []vg.Length{3, 2}}, p.Min.X, p.y(y), p.Max.X, p.y(y))
}

func (p pen) ring(point Point) {
	const radius = 6
	var circle vg.Path
	centre := p.at(point.X, point.Y)
	circle.Move(centre.Add(vg.Point{X: radius}))
	circle.Arc(centre, radius, 0, 2*math.Pi)
	p.SetLineStyle(draw.LineStyle{Color: color.Black, Width: 1.4})
	p.Stroke(circle)
}

func (p pen) shade(fromX float64) {
	left := p.x(fromX)
	p.FillPolygon(pale, []vg.Point{{X: left, Y: p.Min.Y}, {X: p.Max.X, Y: p.Min.Y}, p.Max, {X: left, Y: p.Max.Y}})
}

func translucent(c color.NRGBA, alpha uint8) color.NRGBA {
	c.A = alpha
	return c
}
