package agents

import (
	"slices"
	"strconv"

	"github.com/vicinity-evo/vicinity/operators"
)

// A Definition is all that the command knows of an algorithm.
type Definition struct {
	Name string // what users choose it by
	Doc  string // one line on what it does

	// Tuned and Paper are its defaults under the presets of those names. What Paper leaves at zero is Tuned's.
	Tuned, Paper Preset

	// New returns the algorithm for a run, and reads each of its parameters from the setup. It is also
	// called to list those parameters, and on each host.
	New func(Setup) Algorithm
}

// A Preset holds an algorithm's defaults. Those that it leaves at zero are the command's.
type Preset struct {
	Topology                 string // such as "torus:10x10"
	Generations, Evaluations int    // limits

	// Operators names its own operators, by role, in place of the problem's. If they need an Encoding, they
	// are used only on a stock problem that offers a choice of that one.
	Operators map[string]string
	Encoding  operators.Encoding
	// Versatile asks for the crossover and the mutation that suit most problems of an encoding, where a problem has none
	// of its own, and not for those of the four papers. Operators then takes their place on any problem of its Encoding.
	// A small budget also gets a smaller population.
	Versatile bool
}

// A Setup is what a user has asked of an algorithm. The zero value asks for its tuned defaults.
type Setup struct {
	// Problem is what is to be solved. It is zero when the algorithm is only being listed.
	Problem operators.Problem
	// Cells is how many the population has. It too is zero then.
	Cells int
	// Paper asks for the algorithm as it was published.
	Paper bool
	// Noisy says that the fitness gives a genome another score each time.
	Noisy bool
	// Local makes the local form of each [Wave] the default, since no cell is to wait for all others.
	Local bool
	// Parents is how many the chosen crossover takes, or zero for any number.
	Parents int
	// Selection says that an operator has been chosen for [RoleSelection].
	Selection bool

	// Read, if not nil, returns the value that a parameter has been given, or else its default.
	Read func(Parameter) float64
}

// A Parameter is one of an algorithm's. If it has words, its values are indices into them.
type Parameter struct {
	operators.Param
	Words []string
}

// Number returns the value of a numeric parameter.
func (s Setup) Number(p operators.Param) float64 { return s.read(Parameter{Param: p}) }

// Probability returns the value of a parameter from 0 to 1.
func (s Setup) Probability(name, doc string, byDefault float64) float64 {
	return s.Number(operators.Param{Name: name, Doc: doc, Default: byDefault, Max: 1})
}

// Word returns the value of a parameter that is one of some words, which must include its default.
func (s Setup) Word(name, doc, byDefault string, words ...string) string {
	p := operators.Param{Name: name, Doc: doc, Default: float64(slices.Index(words, byDefault))}
	return words[int(s.read(Parameter{p, words}))]
}

// Switch returns the value of a parameter that is true or false.
func (s Setup) Switch(name, doc string, byDefault bool) bool {
	return s.Word(name, doc, strconv.FormatBool(byDefault), "false", "true") == "true"
}

// IsLocal returns whether a parameter, which is "wave" or "local", asks for the local form of a [Wave].
func (s Setup) IsLocal(name, doc string) bool {
	byDefault := "wave"
	if s.Local {
		byDefault = "local"
	}
	return s.Word(name, doc, byDefault, "wave", "local") == "local"
}

func (s Setup) read(p Parameter) float64 {
	if s.Read == nil {
		return p.Default
	}
	return s.Read(p)
}
