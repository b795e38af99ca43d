// The agent runs tasks inside a worker Pod or VM.
package main

import (
	"fmt"
	"os"

	"emusim.io/emusim/internal/worker/agent"
)

func main() {
	if err := agent.Main(os.Args[1:]); err != nil {
		fmt.Fprintln(os.Stderr, "emusim agent:", err)
		os.Exit(1)
	}
}
