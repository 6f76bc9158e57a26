package network_test

import (
	"fmt"
	"strings"
	"testing"

	"github.com/vicinity-evo/vicinity/operators/network"
)

const sndlib = `?SNDlib native format; type: network; version: 1.0
# three towns
META (
  unit = MBITPERSEC
)
NODES (
  A ( 0.00 0.00 )
  B (1 0)
  C ( 1 60 ) # north
)
LINKS (
  L1 ( A B ) 5.00 1.00 2.00 3.00 ( 10.00 7.00 40.00 20.00 )
  L2 ( B C ) 0 0 0 0 ( )
)
DEMANDS (
  D1 ( C A ) 1 12.5 UNLIMITED
)
ADMISSIBLE_PATHS (
  D1 (
    P_0 ( L2 L1 )
  )
)
`

// problems holds files that state a problem, with what is read from them or the error.
var problems = map[string]string{
	"p min 3 2\nn 1 4\nn 2 0\nn 3 -4\na 1 2 0 9 5\na 2 3 0 8 6\n": "capacity[9 8] cost[5 6] [{0 4}] [{2 4}] [] [] []",
	"p min 2 1\na 1 2 3 9 -5\n":                                   "lower[3] capacity[9] cost[-5] [] []",
	"p max 3 1\nn 3 s\nn 2 t\na 3 2 7\n":                          "capacity[7] [{2 +Inf}] [{1 +Inf}]",
	"p max 3 1\nn 3 s\nn 3 t\n":                                   "net:3: a second line for node 3",
	"p max 3 1\nn 4 s\n":                                          "net:2: node 4, but",
	"p max 3 1\nn 1 5\n":                                          `net:2: expected "n NODE s" or "n NODE t"`,
	"p min 3 1\na 1 2 3\n":                                        `net:2: expected "a FROM TO LOWER CAPACITY COST"`,

	" 3 2 2\n0 0\n10 20\n0 0 0 0 0 0\n1 2 5 1 2\n2 3\n0 3 4\n": "cost[5 0] r1[1 3] r2[2 4] [{0 +Inf}] [{2 +Inf}] [{r1 10} {r2 20}]",
	"3 2 1 0 9 100 20 3 1 2 5 0 2 3 6 0":                       "cost[5 6] r1[120 3]",
	"2 1 1\n4\n9\n0 0\n1 2 5 1\n":                              "net:2: r1 has a lower limit of 4",
	"2 1 1\n0\n9\n0 0\n1 3 5 1\n":                              "net:5: an arc from 1 to 3",
	"2 1 1\n0\n9\n0 0\n1 2 x 1\n":                              `net:5: "x" is not a number`,
	"1 2 5\n2 3\n":                                             "net:1: an OR-Library RCSP file of 1 nodes, 2 arcs and 5 resources has 34 numbers, but this has 5",

	// A degree of a great circle is 111.195 km.
	sndlib: "length[111.195 6671.696] capacity[5 0] capacity_cost[1 0] routing_cost[2 0] setup_cost[3 0] [] [] [] [{2 0 12.5}] [[{10 7} {40 20}] []]",
	strings.Replace(sndlib, "1 60", "1 600", 1):      "length[1 600] ",
	strings.Replace(sndlib, "B (1 0)", "B", 1):       "length[NaN NaN] capacity[5 0]",
	strings.Replace(sndlib, "( B C )", "( B D )", 1): `net:13: node "D" is not in the NODES section`,
	strings.Replace(sndlib, "40.00 20.00", "40", 1):  `net:12: expected "ID ( FROM TO ) CAPACITY`,
	strings.Replace(sndlib, "40.00", "0", 1):         `net:12: a module has capacity "0"`,
	strings.Replace(sndlib, "12.5", "12,5", 1):       `net:16: a demand is "12,5"`,
	strings.Replace(sndlib, "DEMANDS", "ROUTING", 1): `net:15: an SNDlib network has no section "ROUTING"`,
	strings.Split(sndlib, "  L2 ( B C ) 0 ")[0]:      "net:11: the LINKS section is not closed",
}

func TestReadProblems(t *testing.T) {
	for text, want := range problems {
		n, err := network.Read("net", strings.NewReader(text), network.Options{})
		got := fmt.Sprint(err)
		if err == nil {
			got = ""
			for _, c := range n.Columns {
				got += fmt.Sprintf("%s%v ", c.Name, c.Values)
			}
			got += fmt.Sprint(n.Sources, n.Sinks, n.Limits, n.Demands, n.Modules)
		}
		if !strings.HasPrefix(got, want) {
			t.Errorf("%q:\n got %s\nwant %s", text, got, want)
		}
	}
}

func TestRound(t *testing.T) {
	tenth := 0.1
	for sum, want := range map[float64]float64{tenth + 0.2: 0.3, 3 * tenth * 1e-20: 3e-21, 1 << 53: 1 << 53, 123456.789012: 123456.789012, 0: 0} {
		if got := network.Round(sum); got != want && got/want-1 > 1e-15 || got < want*(1-1e-15) {
			t.Errorf("Round(%v) = %v, want %v", sum, got, want)
		}
	}
	if network.Round(tenth+0.2) != network.Round(0.3) {
		t.Error("equal sums stay apart")
	}
}
