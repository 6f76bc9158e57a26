// Package design is the problem of choosing which links of a network to build,
// for the least cost and the least mean delay, within each link's capacity and a
// limit on reliability. It follows Oladele and Oladele, "Memetic Algorithm with
// Multi-Parent Crossover (MA-MPC) for Multi-Objective Network Design".
//
// A genome is [operators.Bits]. First comes each node's type, if there are types
// to choose from. Then each candidate link has a bit that builds it, followed by
// two for its size if capacity comes in modules.
package design
