//go:build !unix

package plugins

func mergeStdout() {}
