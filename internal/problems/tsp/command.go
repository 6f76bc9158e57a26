package tsp

import (
	"encoding/csv"
	"errors"
	"fmt"
	"strings"

	"github.com/spf13/pflag"

	"github.com/vicinity-evo/vicinity/internal/config"
	"github.com/vicinity-evo/vicinity/internal/problem"
	"github.com/vicinity-evo/vicinity/internal/system/disk"
)

// The keys of the configuration's options.
const (
	stopsKey    = "stops"
	minimizeKey = "minimize"
	optimumKey  = "optimum"
)

var command = &problem.Command{
	Use: "tsp [FILE]",
	Long: `Tsp evolves the shortest closed tour that visits every city, or every stop. Besides a
network, FILE may be a TSPLIB file or a table of points, which --format calls tsplib
and points. On a network the tour goes from stop to stop by shortest paths. Without
FILE, it tours a built-in example.`,
	Example: `  vicinity tsp
  vicinity tsp berlin52.tsp --optimum 7542
  vicinity tsp towns.csv --export tour.geojson
  vicinity tsp roads.csv --stops Harbour,Beacon,Lighthouse,Tannery --minimize time`,
	Flags: registerFlags,
}

func registerFlags(fs *pflag.FlagSet, cfg *config.Config) {
	set := func(key string, values ...string) {
		if cfg.Options == nil {
			cfg.Options = make(map[string][]string)
		}
		cfg.Options[key] = values
	}
	addStops := func(stops []string, err error) error {
		if err == nil && len(stops) == 0 {
			err = errors.New("it names no stop; give some, or leave the flag out")
		}
		set(stopsKey, append(cfg.Options[stopsKey], stops...)...)
		return err
	}
	one := func(key string) func(string) error {
		return func(value string) error {
			set(key, value)
			return nil
		}
	}
	fs.Func("stops", "visit only the nodes `A,B,...`, by id or by label, from the first; repeatable (default: all)",
		func(text string) error { return addStops(splitStops(text)) })
	fs.Func("stops-file", "the same for a `FILE` that has a node on each line", func(path string) error { return addStops(readStops(path)) })
	fs.Func("minimize", "the column `COL` of a network whose sum is minimised, or hops; needed if there are several", one(minimizeKey))
	fs.Func("optimum", "the published `LENGTH` of the best tour, to measure the gap by", one(optimumKey))
}

func splitStops(text string) ([]string, error) {
	r := csv.NewReader(strings.NewReader(text))
	r.TrimLeadingSpace, r.FieldsPerRecord = true, -1
	rows, err := r.ReadAll()
	if err != nil {
		return nil, fmt.Errorf("%w; put double quotes around a name that has a comma or a quote", err)
	}
	var stops []string
	for _, row := range rows {
		stops = append(stops, row...)
	}
	return stops, nil
}

func readStops(path string) (stops []string, err error) {
	text, err := disk.ReadText(path)
	for line := range strings.Lines(text) {
		if line = strings.TrimSpace(line); line != "" {
			stops = append(stops, line)
		}
	}
	return stops, err
}
