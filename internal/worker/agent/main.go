package agent

import (
	"context"
	"encoding/json"
	"errors"
	"fmt"
	"io"
	"net"
	"os"
	"os/signal"
	"syscall"
)

// Main is the agent's command line:
//
//	serve FILE    serves with the configuration in FILE
//	serve -       reads it from standard input, and stops when that closes
//	install FILE  copies this program to FILE, for a container that lacks it
//
// It prints the address that it listens on.
func Main(args []string) error {
	switch {
	case len(args) == 2 && args[0] == "serve":
		return serveFrom(args[1])
	case len(args) == 2 && args[0] == "install":
		return install(args[1])
	}
	return errors.New("usage: serve FILE | serve - | install FILE")
}

func serveFrom(source string) error {
	ctx, stop := signal.NotifyContext(context.Background(), syscall.SIGTERM, syscall.SIGINT, syscall.SIGHUP)
	defer stop()
	input := os.Stdin
	if source != "-" {
		var err error
		if input, err = os.Open(source); err != nil {
			return err
		}
	}
	var config Config
	if err := json.NewDecoder(input).Decode(&config); err != nil {
		return fmt.Errorf("reading the configuration: %w", err)
	}
	if source == "-" {
		// The pipe closes however the parent ends, so no task outlives it.
		go func() {
			_, _ = io.Copy(io.Discard, input)
			stop()
		}()
	}
	listener, err := net.Listen("tcp", config.Listen)
	if err != nil {
		return err
	}
	fmt.Println(listener.Addr())
	return serve(ctx, config, listener)
}

func install(target string) error {
	self, err := os.Executable()
	if err != nil {
		return err
	}
	program, err := os.ReadFile(self)
	if err != nil {
		return err
	}
	return os.WriteFile(target, program, 0o755)
}
