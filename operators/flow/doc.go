// Package flow is the problem of sending as much as possible from sources to
// sinks at as little cost as possible, after Gen, Lin and Cheng, "Priority-based
// Genetic Algorithm for Bicriteria Network Optimization Problem".
//
// A genome decodes to a list of paths, each with its flow, and scores one point
// for each of them: the total flow, negated, and the total cost of that path and
// those before it.
//
// No operator here searches for a cheapest path from a source to a sink. They
// change paths by random detours in the residual network, and straighten those
// by searches of a bounded number of nodes and at most half of a path.
package flow
