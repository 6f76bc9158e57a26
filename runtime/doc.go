// Package runtime runs a population: one protoactor actor for each cell.
//
// A cell exchanges messages with its neighbours, and moves on as soon as
// theirs have come. It asks a gateway for operator calls, which are batched
// across cells, and reports each generation to an observer that only listens.
// Those reports also make checkpoints, and the cells can be spread over [Hosts].
//
// The seed fixes the result, unless the schedule is free. The number of workers, the batch size, and
// whether an operator runs in this process or in a plugin change only the time
// that a run takes.
package runtime
