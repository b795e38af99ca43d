// gen writes the files that are derived from others. It runs in the repository's root, after controller-gen.
package main

import (
	"fmt"
	"os"
)

func main() {
	for _, step := range []func() error{finishCRDs, writeSchemas, writeReference, shortenCRDs, writeDashboards, writeChurnDashboard} {
		if err := step(); err != nil {
			fmt.Fprintln(os.Stderr, "gen:", err)
			os.Exit(1)
		}
	}
}
