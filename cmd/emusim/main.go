// emusim is the command line, and the entry point of the operator's Jobs.
package main

import (
	"context"
	"os"

	"emusim.io/emusim/internal/app/cli"
)

func main() { os.Exit(cli.Main(context.Background(), os.Args)) }
