package benchmark

import (
	"math"
	"slices"

	"github.com/vicinity-evo/vicinity/operators/portable"
)

// bbobFunctions holds them by their numbers, from 1.
var bbobFunctions = [24]func(instance) landscape{
	// Separable.
	func(in instance) landscape { return landscape(sphere).after(in.shift()) },
	func(in instance) landscape { return in.ellipsoid(1e6).after(in.shift(), ripple) },
	func(in instance) landscape {
		return landscape(rastrigin).after(in.shift(), ripple, in.skew(0.2), in.condition(10))
	},
	instance.buecheRastrigin,
	instance.slope,

	// Of low or moderate conditioning.
	instance.attractiveSector,
	instance.stepEllipsoid,
	instance.rosenbrock,
	func(in instance) landscape { return landscape(rosenbrock).after(in.q(), in.widen(0.5)) },

	// Unimodal, of high conditioning.
	func(in instance) landscape { return in.ellipsoid(1e6).after(in.shift(), in.r(), ripple) },
	func(in instance) landscape { return landscape(discus).after(in.shift(), in.r(), ripple) },
	func(in instance) landscape {
		return landscape(cigar).after(instance{in.n, in.seed + secondSeed}.shift(), in.r(), in.skew(0.5), in.r())
	},
	func(in instance) landscape {
		return landscape(sharpRidge).after(in.shift(), in.q(), in.condition(10), in.r())
	},
	func(in instance) landscape { return landscape(in.differentPowers).after(in.shift(), in.r()) },

	// Multimodal, with a global structure.
	func(in instance) landscape {
		return landscape(rastrigin).after(in.shift(), in.r(), ripple, in.skew(0.2), in.q(), in.condition(10), in.r())
	},
	func(in instance) landscape {
		return landscape(weierstrass).after(in.shift(), in.r(), ripple, in.q(), in.condition(0.01), in.r()).penalised(10 / float64(in.n))
	},
	func(in instance) landscape { return in.schaffer(10) },
	func(in instance) landscape { return in.schaffer(1000) },
	func(in instance) landscape { return landscape(griewankRosenbrock).after(in.q(), in.widen(0.5)) },

	// Multimodal, with little global structure.
	instance.schwefel,
	func(in instance) landscape { return in.gallagher(101, 5, math.Sqrt(1000)) },
	func(in instance) landscape { return in.gallagher(21, 4.9, 1000) },
	func(in instance) landscape {
		return landscape(katsuura).after(in.shift(), in.q(), in.condition(100), in.r()).penalised(1)
	},
	instance.lunacek,
}

func sphere(z []float64) float64 { return sum(z, func(_ int, v float64) float64 { return v * v }) }

func (in instance) ellipsoid(condition float64) landscape {
	return landscape(sphere).after(in.condition(condition))
}

func rastrigin(z []float64) float64 { return bumps(z) + sphere(z) }

func bumps(z []float64) float64 {
	return sum(z, func(_ int, v float64) float64 { return 10 * (1 - cosTurns(v)) })
}

func (in instance) buecheRastrigin() landscape {
	best := in.best()
	for i := 0; i < in.n; i += 2 {
		best[i] = math.Abs(best[i])
	}
	steepen := func(z []float64) []float64 {
		return each(z, func(i int, v float64) float64 {
			if i%2 == 0 && v > 0 {
				return 10 * v
			}
			return v
		})
	}
	return landscape(rastrigin).after(shiftBy(best), ripple, steepen, in.condition(10)).penalised(100)
}

func (in instance) slope() landscape {
	steepness := in.ramp(10)
	height := func(z []float64) float64 {
		return sum(z, func(i int, v float64) float64 { return steepness[i] * max(5-v, 0) })
	}
	return landscape(height).after(mirror(in.best(), 1))
}

// mirror scales each axis by a factor with the sign of an element.
func mirror(signs []float64, factor float64) transform {
	return scaleBy(each(signs, func(_ int, sign float64) float64 { return math.Copysign(factor, sign) }))
}

func (in instance) attractiveSector() landscape {
	best := in.best()
	sector := func(z []float64) float64 {
		return portable.Pow(rippled(sum(z, func(i int, v float64) float64 {
			if v*best[i] > 0 {
				return square(100 * v)
			}
			return square(v)
		})), 0.9)
	}
	return landscape(sector).after(in.shift(), in.q(), in.condition(10), in.r())
}

func (in instance) stepEllipsoid() landscape {
	round := func(z []float64) []float64 {
		return each(z, func(_ int, v float64) float64 {
			if math.Abs(v) > 0.5 {
				return math.Floor(v + 0.5)
			}
			return math.Floor(float64(10*v)+0.5) / 10
		})
	}
	terraces := in.ellipsoid(100).after(round, in.r())
	height := func(z []float64) float64 { return 0.1 * max(math.Abs(z[0])/1e4, terraces(z)) }
	return landscape(height).after(in.shift(), in.q(), in.condition(10)).penalised(1)
}

func (in instance) rosenbrock() landscape {
	best := each(in.best(), func(_ int, v float64) float64 { return 0.75 * v })
	return landscape(rosenbrock).after(shiftBy(best), in.widen(1))
}

// widen scales a point of many dimensions, and moves it along every axis.
func (in instance) widen(offset float64) transform {
	factor := max(1, math.Sqrt(float64(in.n))/8)
	return func(x []float64) []float64 {
		return each(x, func(_ int, v float64) float64 { return float64(factor*v) + offset })
	}
}

// pairs returns a term for each element and the next.
func pairs(z []float64, term func(a, b float64) float64) []float64 {
	return each(z[:len(z)-1], func(i int, v float64) float64 { return term(v, z[i+1]) })
}

func valley(a, b float64) float64 { return float64(100*square(square(a)-b)) + square(a-1) }

func rosenbrock(z []float64) float64 { return sum(pairs(z, valley), itself) }

func griewankRosenbrock(z []float64) float64 {
	return 10 * mean(each(pairs(z, valley), func(_ int, s float64) float64 { return s/4000 + 1 - portable.Cos(s) }))
}

func discus(z []float64) float64 { return square(1000*z[0]) + sphere(z[1:]) }

func cigar(z []float64) float64 { return square(z[0]) + float64(1e6*sphere(z[1:])) }

func sharpRidge(z []float64) float64 { return square(z[0]) + float64(100*math.Sqrt(sphere(z[1:]))) }

func (in instance) differentPowers(z []float64) float64 {
	return math.Sqrt(sum(z, func(i int, v float64) float64 { return portable.Pow(math.Abs(v), 2+float64(4*in.along(i))) }))
}

func weierstrass(z []float64) float64 {
	height := mean(each(z, func(_ int, v float64) (total float64) {
		amplitude, frequency := 1.0, 1.0
		for range 12 {
			total += float64(amplitude * (1 + cosTurns(frequency*(v+0.5))))
			amplitude /= 2
			frequency *= 3
		}
		return total
	}))
	return 10 * height * height * height
}

func (in instance) schaffer(condition float64) landscape {
	rings := func(z []float64) float64 {
		return square(mean(pairs(z, func(a, b float64) float64 {
			s := math.Sqrt(square(a) + square(b))
			return math.Sqrt(s) * (1 + square(portable.Sin(50*portable.Pow(s, 0.2))))
		})))
	}
	return landscape(rings).after(in.shift(), in.r(), in.skew(0.5), in.q(), in.condition(condition)).penalised(10)
}

func (in instance) schwefel() landscape {
	const best, depth = 4.2096874637, 418.9828872724339
	couple := func(x []float64) []float64 {
		return slices.Concat(x[:1], pairs(x, func(a, b float64) float64 { return b + float64(a/4) }))
	}
	height := func(x []float64) float64 {
		z := each(x, func(_ int, v float64) float64 { return 100 * (v + best) })
		waves := mean(each(z, func(_ int, v float64) float64 { return v * portable.Sin(math.Sqrt(math.Abs(v))) }))
		return (depth - waves + outside(z, 500)) / 100
	}
	signs := each(uniforms(in.n, in.seed), func(_ int, u float64) float64 { return u - 0.5 })
	return landscape(height).after(mirror(signs, 2), shiftBy(slices.Repeat([]float64{best}, in.n)), couple, in.condition(10))
}

// gallagher has Gaussian peaks within a reach of the origin. The highest has its own condition number.
func (in instance) gallagher(count int, reach, firstCondition float64) landscape {
	type peak struct {
		height         float64
		centre, scales []float64
	}
	rotate, ranks := in.q(), shuffled(count-1, in.seed)
	places := slices.Collect(slices.Chunk(uniforms(in.n*count, in.seed), in.n))
	peaks := make([]peak, count)
	for i := range peaks {
		height, condition, within := 10.0, firstCondition, 0.8*reach
		if i > 0 {
			height = 1.1 + 8*float64(i-1)/float64(count-2)
			condition = portable.Pow(1000, float64(ranks[i-1])/float64(count-2))
			within = reach
		}
		centre := rotate(each(places[i], func(_ int, u float64) float64 { return 2 * within * (u - 0.5) }))
		order := shuffled(in.n, in.seed+1000*int64(i))
		scales := each(centre, func(k int, _ float64) float64 { return portable.Pow(condition, in.along(order[k])-0.5) })
		peaks[i] = peak{height, centre, scales}
	}
	depth := func(z []float64) float64 {
		highest := 0.0
		for _, p := range peaks {
			distance := sum(z, func(k int, v float64) float64 { return p.scales[k] * square(v-p.centre[k]) })
			highest = max(highest, p.height*portable.Exp(-distance/float64(2*in.n)))
		}
		return square(rippled(10 - highest))
	}
	return landscape(depth).after(rotate).penalised(1)
}

func katsuura(z []float64) float64 {
	n := float64(len(z))
	logProduct := sum(z, func(i int, v float64) float64 {
		teeth := 0.0
		for scale := 2.0; scale <= 1<<32; scale *= 2 {
			scaled := float64(scale * v)
			teeth += math.Abs(scaled-math.RoundToEven(scaled)) / scale
		}
		return portable.Log(1 + float64(float64(i+1)*teeth))
	})
	return 10 / (n * n) * (portable.Exp(10*logProduct/portable.Pow(n, 1.2)) - 1)
}

// lunacek has two funnels, of which the narrower is the deeper.
func (in instance) lunacek() landscape {
	const near = 2.5
	n := float64(in.n)
	width := 1 - 0.5/(math.Sqrt(n+20)-4.1)
	apart := near + math.Sqrt((near*near-1)/width)
	rough := landscape(bumps).after(in.q(), in.condition(100), in.r())
	height := func(z []float64) float64 {
		wide := sum(z, func(_ int, v float64) float64 { return width * square(v+apart) })
		return min(sphere(z), n+wide) + rough(z)
	}
	return landscape(height).after(mirror(normals(in.n, in.seed), 2), shiftBy(slices.Repeat([]float64{near}, in.n))).penalised(1e4)
}
