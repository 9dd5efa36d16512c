// Measured scores the wake models against the power of three real farms.
package main

import (
	"context"
	"fmt"
	"image/color"

	"gonum.org/v1/gonum/floats"
	"gonum.org/v1/gonum/stat"

	"github.com/sirocco-wind/sirocco/examples/internal/cli"
	"github.com/sirocco-wind/sirocco/examples/internal/figure"
	"github.com/sirocco-wind/sirocco/wake"
)

var program = cli.Program{
	Name: "measured",
	About: `Measured scores every wake model against the power that was measured at Horns
Rev 1, Lillgrund and Wieringermeer. A score is the mean absolute error in a
turbine's power, as a share of a free turbine's. -out draws each row.

The figures are built in. They are those of van der Laan and others (2015), doi
10.1002/we.1804, and of Wu and Porté-Agel (2015), doi 10.1016/j.renene.2014.06.019.`,
	Run: run,
}

func main() { program.Main() }

var models = []wake.Model{
	wake.Niayifar{}, wake.Jensen{}, wake.TurbOPark{}, wake.Bastankhah{}, wake.Jensen{AtHub: true}, wake.IEA37{},
}

// result has each figure by the model's name.
type result struct {
	Errors     map[string]float64 `json:"errors"`
	Biases     map[string]float64 `json:"biases"`
	Efficiency map[string]float64 `json:"lillgrund_efficiency"`
}

func run(ctx context.Context, c *cli.Command) error {
	if err := c.Parse(); err != nil {
		return err
	}
	r := result{map[string]float64{}, map[string]float64{}, map[string]float64{"measured": stat.Mean(efficiencies, nil)}}
	total := cli.NewTable("Error in a turbine's power, over a free one's", "Model", "Score", "Bias", "Lillgrund's efficiency")
	byGroup := cli.NewTable("Mean absolute error by group", append([]string{"Model"}, groups...)...)
	var scores []score
	for _, model := range models {
		s, err := newScore(ctx, model, fmt.Sprint(model))
		if err != nil {
			return err
		}
		r.Errors[s.name], r.Biases[s.name] = s.overall()
		r.Efficiency[s.name], scores = stat.Mean(s.efficiency, nil), append(scores, s)
		total.Add(cli.Text(s.name), cli.Num(r.Errors[s.name], 3), cli.Num(r.Biases[s.name], 3), cli.Num(r.Efficiency[s.name], 3))
		cells := []cli.Cell{cli.Text(s.name)}
		for _, group := range groups {
			cells = append(cells, cli.Num(s.of(group), 3))
		}
		byGroup.Add(cells...)
	}
	c.Printf("Measurements: van der Laan and others (2015); Wu and Porté-Agel (2015)\n")
	c.Show("scores.csv", total)
	c.Printf("Lillgrund's measured efficiency is %.3f. Each model has its default settings.\n", r.Efficiency["measured"])
	c.Show("groups.csv", byGroup)
	c.Printf("\nThese are three farms near 8 to 9 m/s. None tests the wakes between farms, which turbopark is for.\n")
	if c.Saving() {
		draw(c, scores[:4])
	}
	return c.JSON(r)
}

func draw(c *cli.Command, scores []score) {
	for k, r := range rows {
		f := figure.New(fmt.Sprintf("%s, from %g° ± %g°", r.farm.name, r.direction, r.halfWidth), "Place in the row", "Power over the first turbine's")
		var numbers, ratios []float64
		for _, p := range r.positions {
			numbers, ratios = append(numbers, p.number), append(ratios, p.ratio)
		}
		for _, s := range scores {
			f.Line(s.name, numbers, s.rows[k])
		}
		f.Points("measured", numbers, ratios).Color = color.Black
		c.Save(r.name+".png", f.WritePNG)
	}
	f := figure.New("Lillgrund, at 9 m/s", "Direction that the wind comes from (°)", "The farm's efficiency")
	directions := floats.Span(make([]float64, len(efficiencies)), 0, 357)
	for _, s := range scores {
		f.Line(s.name, directions, s.efficiency)
	}
	f.Points("measured", directions, efficiencies).Color = color.Black
	c.Save("lillgrund_efficiency.png", f.WritePNG)
}
