package deployer

import (
	"context"
	"crypto/tls"
	"net"
	"testing"
	"time"

	"emusim.io/emusim/emulator/internal/link"
	"emusim.io/emusim/internal/testkit"
	"emusim.io/emusim/internal/worker/provider"
)

func TestAFailedConnectionSaysHowFarItGot(t *testing.T) {
	listener, err := net.Listen("tcp", "127.0.0.1:0")
	testkit.Must(t, err)
	dial := func(want provider.DialFailure) {
		ctx, cancel := context.WithTimeout(t.Context(), time.Second)
		defer cancel()
		if _, got := Connect(ctx, provider.Worker{Address: listener.Addr().String()}, &tls.Config{}, link.Sites{}); got != want {
			t.Errorf("got %q, want %q", got, want)
		}
	}
	dial(provider.DialHandshake)
	testkit.Must(t, listener.Close())
	dial(provider.DialRefused)
}
