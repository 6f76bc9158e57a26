// Sleeper is a fitness that takes 50 ms and starts as quickly as a program can. Its input is its answer.
package main

import (
	"io"
	"os"
	"time"
)

func main() {
	time.Sleep(50 * time.Millisecond)
	if _, err := io.Copy(os.Stdout, os.Stdin); err != nil {
		os.Exit(1)
	}
}
