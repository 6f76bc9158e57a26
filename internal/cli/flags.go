package cli

import (
	"errors"
	"fmt"
	"math/rand/v2"
	"slices"
	"strings"
	"time"

	"github.com/spf13/pflag"

	"github.com/vicinity-evo/vicinity/agents"
	"github.com/vicinity-evo/vicinity/internal/config"
	"github.com/vicinity-evo/vicinity/internal/folder"
	"github.com/vicinity-evo/vicinity/internal/job"
	"github.com/vicinity-evo/vicinity/internal/problems/netproblem"
	"github.com/vicinity-evo/vicinity/internal/text/wholeflag"
	"github.com/vicinity-evo/vicinity/operators/network"
	"github.com/vicinity-evo/vicinity/runtime"
	"github.com/vicinity-evo/vicinity/runtime/topology"
)

// runFlags are the flags of every command that runs a population.
type runFlags struct {
	config     config.Config
	place      job.Placement
	configFile string   // that config came from, if any
	fileFlags  []string // those of the problem's own flags that name files

	roles                 map[string]*string // the flags that choose operators
	set, plugins, exports []string
	directed, undirected  bool
	hosts                 []string
	listen, credentials   string
	saveEvery             int
	lock                  folder.Lock // on out
	resuming              bool        // the run in out
	newLimits             bool        // for that run
	inProcess             bool

	caller string // the file for the result, if the fitness is that of the program which started this one

	out, trace, colourBy           string
	overwrite, json, watch, paused bool
}

func (p Program) runFlags() *runFlags { return &runFlags{place: job.Placement{Extension: p.Extension}} }

const (
	callTimeout      = 20 * time.Second
	callTimeoutUsage = "the time `D` that a command or a plugin's operator may take over one genome; 0 sets no limit"
)

var errNegativeTimeout = errors.New("--call-timeout is negative; give a time such as 5m, or 0 for no limit")

var roleFlags = []struct{ role, usage string }{
	{agents.RoleCrossover, "the crossover operator's `NAME`; \"vicinity list\" shows them"},
	{agents.RoleMutation, "the mutation operator's `NAME`"},
	{agents.RoleFitness, "the fitness operator's `NAME`"},
	{agents.RoleSelection, "the `NAME` of an operator that selects parents, in place of the algorithm's own way"},
	{agents.RoleCompetition, "the `NAME` of the crossover that replaces a competition's loser"},
	{agents.RoleLocalSearch, "the `NAME` of the operator for self-learning or hill climbing"},
	{agents.RoleInitializer, "the `NAME` of the operator that makes the first genomes"},
}

// register adds the flags of a command that solves a problem.
func (f *runFlags) register(fs *pflag.FlagSet) {
	c := &f.config
	fs.StringVar(&c.Preset, "preset", "", "`NAME` of the defaults: tuned for answers, paper for study (default tuned)")
	fs.StringVar(&c.Algorithm, "algorithm", "", "the algorithm's `NAME`, stock or a plugin's; \"vicinity list\" shows them (default: one that suits the problem)")
	f.registerPopulation(fs)
	fs.Var(wholeflag.Count(&c.Limits.Evaluations), "evaluations", "stop with the generation that reaches `N` evaluations; any limit replaces the preset's")
	f.registerEnds(fs)
	f.registerInitial(fs)
	fs.StringSliceVar(&c.Maximize, "maximize", nil, "seek the greatest value of the objectives `NAME,...` of your own fitness")
	f.registerOnError(fs)
	fs.BoolVar(&c.Cache, "cache", false, "never call the fitness twice for one genome")
	fs.BoolVar(&c.Noisy, "noisy", false, "the fitness is noisy: report the mean of fresh samples of the answer")

	f.registerPlugins(fs)
	f.roles = make(map[string]*string)
	for _, r := range roleFlags {
		f.roles[r.role] = fs.String(r.role, "", r.usage)
	}
	fs.StringArrayVar(&f.set, "set", nil, "set a parameter, `KEY=VALUE`: the algorithm's, such as pc and pm, or an operator's as ROLE.NAME; repeatable")
	fs.StringVar(&c.Front.Known.Path, "known-front", "", "measure several objectives against the points in `FILE`, one on each line")
	fs.Var((*point)(&c.Front.ReferencePoint), "reference-point", "take the hypervolume up to the objectives `A,B,...` (default: beyond the known front)")
	fs.Var(wholeflag.Count(&c.Front.MostSolutions), "most-solutions", "report and measure at most `N` solutions, spread over the front (default: all)")
	fs.BoolVar(&f.place.Check, "check", false, "run slowly, and fail if a protocol or an operator of this program changes what a cell has sent")
	f.registerPlacement(fs)
	f.registerHosts(fs)
	f.registerOutput(fs)
	f.registerExport(fs)
}

func (f *runFlags) registerEnds(fs *pflag.FlagSet) {
	l := &f.config.Limits
	fs.StringVar(&l.Target, "target", "", "also stop at the value `V`, or with exact at the exact answer")
	fs.Var(wholeflag.Count(&l.Stagnation), "stagnation", "also stop after `N` evaluations without an improvement")
}

func (f *runFlags) registerOnError(fs *pflag.FlagSet) {
	fs.StringVar(&f.config.OnError, "on-error", "", "`WHAT` a failure of the fitness does: stop the run, or count as infeasible (default stop)")
}

func (f *runFlags) registerInitial(fs *pflag.FlagSet) {
	fs.StringVar(&f.config.Initial.Path, "initial", "",
		"begin with the solutions in a table or a run's folder at `PATH`; or take a model's first state from a table like cells.csv")
}

// registerExperiment adds the flags of a command whose problem brings its own algorithm.
func (f *runFlags) registerExperiment(fs *pflag.FlagSet) {
	f.registerPopulation(fs)
	f.registerPlugins(fs)
	fs.StringArrayVar(&f.set, "set", nil, "set a parameter of a plugin's operator, as `ROLE.NAME=VALUE`; repeatable")
	f.registerPlacement(fs)
	f.registerHosts(fs)
	f.registerOutput(fs)
}

func (f *runFlags) registerPlugins(fs *pflag.FlagSet) {
	fs.StringArrayVar(&f.plugins, "plugin", nil, "run the plugin at `PATH`, with your rights; repeatable")
	fs.StringArrayVar(&f.place.Attach, "attach", nil, "use the plugin under a debugger that printed this `SOCKET`; repeatable")
}

func (f *runFlags) registerExport(fs *pflag.FlagSet) {
	fs.StringArrayVar(&f.exports, "export", nil, "write `FILE` by its ending: an animation (.gif), a model's states (.csv), or solutions on a network (.csv, .graphml, .geojson); repeatable")
	fs.StringVar(&f.colourBy, "colour-by", "", "the `FIELD` or objective that an animation shows (default: the first)")
}

// registerSimulation adds the flags that only a model takes.
func (f *runFlags) registerSimulation(fs *pflag.FlagSet) {
	fs.Var(wholeflag.Count(&f.config.Runs), "runs", "run a model `N` times, with seeds that follow from the first")
}

const scheduleUsage = "`NAME` of the order in which cells update: sync, line, fixed-random, new-random, uniform or free"

func (f *runFlags) registerPopulation(fs *pflag.FlagSet) {
	c := &f.config
	fs.StringVar(&c.Topology, "topology", "", "`SPEC` of who neighbours whom: "+topology.AllForms()+" or file:PATH")
	fs.StringVar((*string)(&c.Schedule), "schedule", "", scheduleUsage+" (default sync)")
	fs.Float64Var(&c.Loss, "loss", 0, "lose each message between cells with probability `P`")
	fs.Var(wholeflag.Between(&c.Delay, 0, agents.MaxDelay), "delay", "let each message between cells take `N` generations")
	fs.Float64Var(&c.Failure, "failure", 0, "let each cell fail in a generation with probability `P`")
	fs.Var(wholeflag.Count(&c.Downtime), "downtime", "let a cell that fails rejoin after `N` generations (default 10)")
	fs.Var(wholeflag.Seed(&c.Seed), "seed", "the number `N` that fixes the run (default: drawn and reported)")
	fs.Var(wholeflag.Count(&c.Limits.Generations), "generations", "stop after `N` generations")
	fs.DurationVar(&c.Limits.Time, "time", 0, "stop with the generation that reaches the time `D`, such as 10s")
}

func (f *runFlags) registerPlacement(fs *pflag.FlagSet) {
	fs.BoolVar(&f.inProcess, "in-process", false, "run the stock operators in this process, not in a plugin")
	fs.Var(wholeflag.Between(&f.place.Workers, 1, 1<<16), "workers", "work on `N` things at once (default: one for each processor, and more to keep a plugin busy)")
	fs.Var(wholeflag.Count(&f.place.BatchSize), "batch", fmt.Sprintf("send a plugin at most `N` calls at once (default %d, and %d for a model)", runtime.DefaultBatchSize, job.ModelBatchSize))
	fs.DurationVar(&f.place.CallTimeout, "call-timeout", callTimeout, callTimeoutUsage)
}

// registerHosts adds the flags that spread a run over machines.
func (f *runFlags) registerHosts(fs *pflag.FlagSet) {
	fs.StringSliceVar(&f.hosts, "hosts", nil, "run the cells on the machines at `ADDR,...`, each of which runs \"vicinity host\"")
	fs.StringVar(&f.credentials, "credentials", "", credentialsUsage)
	fs.StringVar(&f.listen, "listen", "", "the `ADDR` at which the hosts reach this machine (default: a free port on the way to the first)")
}

func (f *runFlags) registerOutput(fs *pflag.FlagSet) {
	fs.BoolVar(&f.json, "json", false, "print the result as JSON, and nothing else")
	if !f.resuming {
		fs.StringVar(&f.out, "out", "", "keep the configuration, the history, the result and checkpoints in `DIR`")
	}
	fs.Var(wholeflag.Count(&f.saveEvery), "checkpoint-every", "take a checkpoint every `N` generations (default: every few seconds)")
	fs.StringVar(&f.trace, "trace", "", "write a JSON line to `FILE` for each message between cells")
	fs.BoolVar(&f.watch, "watch", false, "show the run live, on a page that only this machine can open")
	fs.BoolVar(&f.paused, "paused", false, "with --watch, wait for the page to step through the run or let it go on")
	fs.BoolVar(&f.overwrite, "overwrite", false, "replace the files that are there")
}

// registerNetwork adds the flags on how a network's file is read.
func (f *runFlags) registerNetwork(fs *pflag.FlagSet) {
	o := &f.config.Network.Options
	fs.StringVar(&f.config.Nodes.Path, "nodes", "", "a `FILE` of the nodes' labels, coordinates or costs: CSV, TNTP, DIMACS .co or GeoJSON")
	fs.BoolVar(&f.directed, "directed", false, "take each link one way only")
	fs.BoolVar(&f.undirected, "undirected", false, "take each link both ways")
	fs.StringVar(&o.DirectionColumn, "direction-column", "", "the column or attribute `COL` that gives each link's direction, or none (default: one of a usual name)")
	fs.Var((*joined)(&o.DirectionCodes), "direction-codes", "what its values mean, as `VALUE=WAY,...`, where WAY is forward, backward, both or closed")
	fs.Var((*joined)(&o.Missing), "missing", "`WHAT` to do with a link that lacks a value in use: close, or a number to fill in; COL=WHAT is for one column; repeatable")
	f.registerReading(fs)
	fs.StringVar(&o.Unplaced, "unplaced", "", "`WHAT` to do for the length of a link at a node without coordinates: close or estimate")
}

// registerReading adds those of them that also apply to the network of a simulation.
func (f *runFlags) registerReading(fs *pflag.FlagSet) {
	o := &f.config.Network.Options
	fs.StringVar(&o.Format, "format", "", "the `NAME` of the file's format: "+strings.Join(network.Formats(), ", ")+" (default: by its content)")
	fs.StringVar(&o.Encoding, "encoding", "", "the `NAME` of the file's character encoding, such as windows-1250")
	fs.StringVar(&o.Decimal, "decimal", "", "the CSV's decimal `MARK`, . or ,")
	fs.StringVar(&o.Zero, "zero", "", "`WHAT` a 0 in a matrix is: link or none")
	fs.StringVar(&o.FromColumn, "from-column", "", "the CSV column `COL` that holds where links start")
	fs.StringVar(&o.ToColumn, "to-column", "", "the CSV column `COL` that holds where links end")
	fs.StringVar(&o.NodeColumn, "node-column", "", "the column or attribute `COL` that holds each node's name")
	fs.StringVar(&o.LabelColumn, "label-column", "", "the column or attribute `COL` that holds each node's label")
	fs.StringVar(&o.XColumn, "x-column", "", "the `COL` that holds its longitude or x")
	fs.StringVar(&o.YColumn, "y-column", "", "the `COL` that holds its latitude or y")
	fs.StringVar(&o.Coordinates, "coordinates", "", "`WHAT` the coordinates are: degrees or plane")
}

// completeNetwork checks the flags that name files, and those on direction.
func (f *runFlags) completeNetwork(fs *pflag.FlagSet) error {
	for _, name := range append([]string{"out", "trace", "nodes", "initial", "known-front"}, f.fileFlags...) {
		if fs.Changed(name) && slices.Contains([]string{"", config.Stdin}, fs.Lookup(name).Value.String()) {
			return fmt.Errorf("--%s is empty or -; give a path, or leave the flag out", name)
		}
	}
	switch {
	case f.directed && f.undirected:
		return errors.New("--directed and --undirected contradict each other; give one")
	case f.directed || f.undirected:
		f.config.Network.Direction = netproblem.DirectionOf(f.directed)
	}
	return nil
}

// complete checks the parsed flags, and finishes f.config and f.place.
func (f *runFlags) complete(fs *pflag.FlagSet) error {
	c := &f.config
	if fs.Changed("time") && c.Limits.Time <= 0 {
		return fmt.Errorf("--time must be above 0, not %v", c.Limits.Time)
	}
	if err := f.completeNetwork(fs); err != nil {
		return err
	}
	if f.saveEvery > 0 && f.out == "" && len(f.hosts) == 0 {
		return errors.New("--checkpoint-every needs --out DIR, in which to keep them")
	}
	if f.paused && !f.watch {
		return errors.New("--paused needs --watch, whose page lets the run go on")
	}
	if f.colourBy != "" && !slices.ContainsFunc(f.exports, isAnimation) {
		return errors.New("--colour-by is for an animation; give one, as in --export cells.gif")
	}
	if !fs.Changed("seed") {
		c.Seed = drawSeed()
	}

	c.Operators, c.Set = make(map[string]string), make(map[string]any)
	for role, name := range f.roles {
		if fs.Changed(role) {
			c.Operators[role] = *name
		}
	}
	for _, pair := range f.set {
		key, value, ok := strings.Cut(pair, "=")
		if !ok {
			return fmt.Errorf("--set %s: give KEY=VALUE, as in --set learning=local", pair)
		}
		c.Set[key] = value
	}
	c.Plugins = pluginFiles(f.plugins)
	return f.completePlacement()
}

func (f *runFlags) completePlacement() (err error) {
	f.place.Log = logPlugin
	if f.place.CallTimeout < 0 {
		return errNegativeTimeout
	}
	if !f.inProcess && !f.place.Check {
		f.place.StockCommand, err = stockCommand()
	}
	return err
}

// drawSeed returns a seed that is short to type, and that JSON readers, which
// hold numbers as floats, keep exactly.
func drawSeed() uint64 { return rand.Uint64N(1e9) }
