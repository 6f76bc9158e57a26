package route

import (
	"errors"
	"fmt"
	"strconv"
	"strings"

	"github.com/spf13/pflag"

	"github.com/vicinity-evo/vicinity/internal/config"
	"github.com/vicinity-evo/vicinity/internal/problem"
)

var command = &problem.Command{
	Use: "route [FILE] --from A --to B",
	Long: `Route evolves the best route between two nodes of a network or, with several
objectives, the routes that no other beats in all of them. It says how far that
is from the exact answer. Without FILE, it solves a built-in example.`,
	Example: `  vicinity route
  vicinity route --minimize length,time,hops
  vicinity route roads.csv --from Harbour --to Lighthouse --minimize time --limit length=35
  vicinity route --preset paper --topology ring:50 --set learning=local --seed 1`,
	Flags: registerFlags,
}

func registerFlags(fs *pflag.FlagSet, cfg *config.Config) {
	r := &cfg.Route
	fs.StringVar(&r.From, "from", "", "the `NODE` at which the route starts, by id or by label")
	fs.StringVar(&r.To, "to", "", "the `NODE` at which it ends")
	fs.StringSliceVar(&r.Minimize, "minimize", nil, "the columns `COL,...` whose sums are minimised, or hops; needed if there are several")
	fs.Func("limit", "the most that a column may add up to, as `COL=MAX`; repeatable", func(text string) error { return addLimit(r, text) })
}

func addLimit(r *config.Route, text string) error {
	at := strings.LastIndex(text, "=")
	most, err := strconv.ParseFloat(strings.TrimSpace(text[at+1:]), 64)
	if at < 1 || err != nil || !(most >= 0) {
		return errors.New("give COL=MAX with a number from 0 up, as in time=30")
	}
	name := strings.TrimSpace(text[:at])
	if _, twice := r.Limits[name]; twice {
		return fmt.Errorf("%s is limited twice; give one limit", name)
	}
	if r.Limits == nil {
		r.Limits = make(map[string]float64)
	}
	r.Limits[name] = most
	return nil
}
