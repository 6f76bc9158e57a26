package benchmark

import (
	"fmt"
	"strconv"
)

// A Member is a problem as its suite numbers it.
type Member struct {
	Suite, Name                    string
	Function, Instance, Dimensions int
}

var bbobNames = [len(bbobFunctions)]string{
	"Sphere", "Ellipsoid", "Rastrigin", "BuecheRastrigin", "LinearSlope", "AttractiveSector", "StepEllipsoid", "Rosenbrock",
	"RosenbrockRotated", "EllipsoidRotated", "Discus", "BentCigar", "SharpRidge", "DifferentPowers", "RastriginRotated", "Weierstrass",
	"Schaffers10", "Schaffers1000", "GriewankRosenbrock", "Schwefel", "Gallagher101", "Gallagher21", "Katsuura", "LunacekBiRastrigin",
}

// MemberOf returns the one that a run solved, from the name of its fitness and the values that it had set.
func MemberOf(fitness string, set map[string]any) (Member, bool) {
	number := func(name string) int {
		v, _ := strconv.ParseFloat(fmt.Sprint(set["problem."+name]), 64) // or else 0
		return int(v)
	}
	m := Member{Suite: "BBOB", Function: number("function"), Instance: number("instance"), Dimensions: number("dimensions")}
	if fitness != "bbob-fitness" || m.Function < 1 || m.Function > len(bbobNames) {
		return Member{}, false
	}
	m.Name = bbobNames[m.Function-1]
	return m, true
}
