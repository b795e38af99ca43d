// Command image writes a reproducible container image archive, with no daemon, registry or root.
// The archive loads with `ctr images import`, `docker load` and `kind load image-archive`.
// `image join` makes one image of such archives for different architectures.
package main

import (
	"errors"
	"flag"
	"fmt"
	"os"
	"runtime"
	"strings"
	"time"
)

// A placement puts a file of this machine at a path in the image.
type placement struct{ source, destination string }

type options struct {
	out, arch, user                   string
	tags, entrypoint, env, baseLayers []string
	files, isos                       []placement
}

func main() {
	time.Local = time.UTC // ISO 9660 records the time zone of each file.
	if err := run(os.Args[1:]); err != nil {
		fmt.Fprintln(os.Stderr, "image:", err)
		os.Exit(1)
	}
}

func run(args []string) error {
	if len(args) > 0 && args[0] == "join" {
		opts, err := parseJoinOptions(args[1:])
		if err != nil {
			return err
		}
		return join(opts)
	}
	opts, err := parseOptions(args)
	if err != nil {
		return err
	}
	return build(opts)
}

func parseOptions(args []string) (options, error) {
	var opts options
	flags := flag.NewFlagSet("image", flag.ExitOnError)
	flags.StringVar(&opts.out, "out", "", "`file` to write")
	flags.StringVar(&opts.arch, "arch", runtime.GOARCH, "CPU architecture that the image declares")
	flags.StringVar(&opts.user, "user", "", "`UID[:GID]` that containers run as")
	flags.Func("tag", "`name:tag` of the image (repeatable)", appendString(&opts.tags))
	flags.Func("entrypoint", "one `word` of the entry point (repeatable)", appendString(&opts.entrypoint))
	flags.Func("env", "`NAME=VALUE` to set (repeatable)", appendString(&opts.env))
	flags.Func("layer", "root file system `tar` to go beneath the added files (repeatable)", appendString(&opts.baseLayers))
	flags.Func("add", "`SRC:DEST`: add the file SRC as DEST (repeatable)", appendPlacement(&opts.files))
	flags.Func("iso", "`SRC:DEST`: add an ISO 9660 disk DEST that holds the file SRC (repeatable)", appendPlacement(&opts.isos))
	if err := flags.Parse(args); err != nil {
		return options{}, err
	}
	switch {
	case flags.NArg() > 0:
		return options{}, fmt.Errorf("unexpected argument %q", flags.Arg(0))
	case opts.out == "" || len(opts.tags) == 0:
		return options{}, errors.New("--out and --tag are required")
	case len(opts.baseLayers)+len(opts.files)+len(opts.isos) == 0:
		return options{}, errors.New("the image is empty: give --add, --iso or --layer")
	}
	return opts, nil
}

func appendString(list *[]string) func(string) error {
	return func(value string) error {
		*list = append(*list, value)
		return nil
	}
}

func appendPlacement(list *[]placement) func(string) error {
	return func(value string) error {
		source, destination, _ := strings.Cut(value, ":")
		if source == "" || !strings.HasPrefix(destination, "/") || strings.HasSuffix(destination, "/") {
			return errors.New("want SRC:DEST, where DEST is the absolute path of a file")
		}
		*list = append(*list, placement{source, destination})
		return nil
	}
}
