package main

import (
	"github.com/grafana/grafana-foundation-sdk/go/bargauge"
	"github.com/grafana/grafana-foundation-sdk/go/cog"
	"github.com/grafana/grafana-foundation-sdk/go/common"
	"github.com/grafana/grafana-foundation-sdk/go/dashboard"
	"github.com/grafana/grafana-foundation-sdk/go/prometheus"
	"github.com/grafana/grafana-foundation-sdk/go/stat"
	"github.com/grafana/grafana-foundation-sdk/go/table"
	"github.com/grafana/grafana-foundation-sdk/go/timeseries"
)

const (
	statHeight, chartHeight = 4, 9
	// Grafana's names for units.
	count, ratio, seconds = "none", "percentunit", "s"
)

var datasource = common.DataSourceRef{Type: new("prometheus"), Uid: new("${datasource}")}

// panel is one query, and how to show it. A row of the grid is 24 wide.
type panel struct {
	draw                      func(panel, uint32) cog.Builder[dashboard.Panel]
	width                     uint32
	title, description        string
	expression, legend, units string
}

func (p panel) query() *prometheus.DataqueryBuilder {
	return prometheus.NewDataqueryBuilder().RefId("A").Datasource(datasource).Expr(p.expression).LegendFormat(p.legend)
}

// describe sets what the builders of all kinds of panel have in common.
func describe[B interface {
	Id(uint32) B
	Title(string) B
	Description(string) B
	Datasource(common.DataSourceRef) B
	Span(uint32) B
	Unit(string) B
	ColorScheme(cog.Builder[dashboard.FieldColor]) B
}](builder B, p panel, id uint32) B {
	// Grafana's default thresholds would turn any value above 80 red.
	colours := dashboard.NewFieldColorBuilder().Mode(dashboard.FieldColorModeIdPaletteClassic)
	return builder.Id(id).Title(p.title).Description(p.description).Datasource(datasource).Span(p.width).Unit(p.units).ColorScheme(colours)
}

func lastValue() *common.ReduceDataOptionsBuilder {
	return common.NewReduceDataOptionsBuilder().Calcs([]string{"lastNotNull"})
}

func figure(p panel, id uint32) cog.Builder[dashboard.Panel] {
	return describe(stat.NewPanelBuilder(), p, id).Height(statHeight).WithTarget(p.query().Instant()).
		ReduceOptions(lastValue()).ColorMode(common.BigValueColorModeNone).GraphMode(common.BigValueGraphModeNone)
}

// words shows a series' legend in place of its value.
func words(p panel, id uint32) cog.Builder[dashboard.Panel] {
	return describe(stat.NewPanelBuilder(), p, id).Height(statHeight).WithTarget(p.query().Instant()).
		ReduceOptions(lastValue()).ColorMode(common.BigValueColorModeNone).TextMode(common.BigValueTextModeName)
}

func bars(p panel, id uint32) cog.Builder[dashboard.Panel] {
	return describe(bargauge.NewPanelBuilder(), p, id).Height(chartHeight).WithTarget(p.query().Instant()).
		ReduceOptions(lastValue()).Min(0).Orientation(common.VizOrientationHorizontal).DisplayMode(common.BarGaugeDisplayModeBasic)
}

func lines(p panel, id uint32) cog.Builder[dashboard.Panel] {
	legend := common.NewVizLegendOptionsBuilder().ShowLegend(true).DisplayMode(common.LegendDisplayModeList).Placement(common.LegendPlacementBottom)
	return describe(timeseries.NewPanelBuilder(), p, id).Height(chartHeight).WithTarget(p.query().Range()).
		Min(0).LineInterpolation(common.LineInterpolationStepAfter).Legend(legend)
}

// labels shows a row for each series, with its labels alone.
func labels(p panel, id uint32) cog.Builder[dashboard.Panel] {
	return describe(table.NewPanelBuilder(), p, id).Height(chartHeight).WithTarget(p.query().Instant().Format(prometheus.PromQueryFormatTable)).
		WithTransformation(dashboard.DataTransformerConfig{Id: "organize", Options: map[string]any{"excludeByName": map[string]bool{"Time": true, "Value": true}}})
}
