//go:build pagmo

package main

/*
#cgo CXXFLAGS: -std=c++17 -O2 -I/usr/include/eigen3
#cgo LDFLAGS: -lpagmo -lboost_serialization
#include <stdint.h>
void pagmo_minimise(int algorithm, unsigned individuals, uintptr_t function, unsigned dimensions, double low, double high, unsigned seed);
*/
import "C"

import (
	"runtime/cgo"
	"unsafe"
)

type objective = func(x []float64) (value float64, done bool)

func init() {
	// The algorithms are in the order of pagmo.cpp.
	add := func(name string, algorithm C.int, individuals C.uint) {
		peers = append(peers, peer{name, func(f objective, dimensions int, low, high float64, seed uint64) {
			handle := cgo.NewHandle(f)
			defer handle.Delete()
			C.pagmo_minimise(algorithm, individuals, C.uintptr_t(handle), C.uint(dimensions), C.double(low), C.double(high), C.uint(seed))
		}})
	}
	add("pagmo's `sade`, 20 individuals", 0, 20)
	add("pagmo's `sade`, 50", 0, 50)
	add("pagmo's `de1220`, 20", 1, 20)
	add("pagmo's `de1220`, 50", 1, 50)
	add("pagmo's `cmaes`, 20", 2, 20)
	add("pagmo's `cmaes`, 10 and doubling", 3, 10)
	add("the same, from a smaller step and free to leave the box", 4, 10)
}

//export goEvaluate
func goEvaluate(function C.uintptr_t, x *C.double, dimensions C.uint, value *C.double) (done bool) {
	v, done := cgo.Handle(function).Value().(objective)(unsafe.Slice((*float64)(x), dimensions))
	*value = C.double(v)
	return done
}
