// Package vicinity is a runtime for decentralised evolution.
//
// [Main] is the whole vicinity command. A program that passes it an [Extension] has its own algorithms, problems and
// operators in every part of that: runs, studies, reports, resumes, hosts and completion. [Run] and [Study] do one
// run or one study as a call.
//
// Below this package, package runtime runs a population, package agents holds its protocols, package operators
// what they vary and score, and package plugins turns operators into programs.
package vicinity
